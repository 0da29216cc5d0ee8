import { chooserForSeed } from '@stagesim/kernel';
import type { Fault } from './problems.ts';
import { describeScreenDifference, screenSymptoms } from './screen-difference.ts';
import { DISTURBANCE_COUNT } from './skew.ts';
import { runTrial, type Scenario, type Trial } from './trial.ts';

/** Says what is wrong with a run, by comparing it with the usual one. */
export class Judge {
  readonly usual: Trial;
  readonly #scenario: Scenario;
  readonly #disturbedUsuals = new Map<number, Trial>();
  readonly #lastingByScreen = new Map<string, string[]>();

  constructor(scenario: Scenario, usual: Trial) {
    this.#scenario = scenario;
    this.usual = usual;
  }

  /** Everything that sets the run apart, the effects of time and chance included. */
  symptomsOf({ faults, screen }: Trial): string[] {
    if (faults.length > 0) return faults.map(({ symptom }) => symptom);
    // The screen that a failure leaves behind is no standard.
    return this.usual.faults.length > 0 ? [] : screenSymptoms(this.usual.screen, screen);
  }

  /** Only those that stay the same whatever the clock says and the dice show. */
  async lastingSymptomsOf(trial: Trial, seed: number): Promise<string[]> {
    const symptoms = this.symptomsOf(trial);
    if (trial.faults.length > 0 || symptoms.length === 0) return symptoms;
    const key = trial.screen.join('\n');
    const lasting = this.#lastingByScreen.get(key) ?? (await this.#sift(symptoms, seed));
    this.#lastingByScreen.set(key, lasting);
    return lasting;
  }

  faultOf({ faults, screen }: Trial, symptom: string): Fault {
    const fault = faults.find((each) => each.symptom === symptom);
    return fault ?? { kind: 'screen', symptom, message: describeScreenDifference(this.usual.screen, screen) };
  }

  async #sift(symptoms: string[], seed: number): Promise<string[]> {
    let lasting = symptoms;
    for (let disturbance = 1; disturbance <= DISTURBANCE_COUNT && lasting.length > 0; disturbance += 1) {
      const usual = this.#disturbedUsuals.get(disturbance) ?? (await this.#runDisturbed(0, disturbance));
      this.#disturbedUsuals.set(disturbance, usual);
      // A scenario that fails on other dice says nothing either way.
      if (usual.faults.length > 0) continue;
      const other = await this.#runDisturbed(seed, disturbance);
      if (other.faults.length > 0) continue;
      const again = new Set(screenSymptoms(usual.screen, other.screen));
      lasting = lasting.filter((symptom) => again.has(symptom));
    }
    return lasting;
  }

  #runDisturbed(seed: number, disturbance: number): Promise<Trial> {
    return runTrial(this.#scenario, chooserForSeed(seed), disturbance);
  }
}
