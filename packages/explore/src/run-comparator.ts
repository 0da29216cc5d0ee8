import { chooserForSeed } from '@stagesim/kernel';
import type { Problem } from './problems.ts';
import { describeScreenDifference, screenSymptoms } from './screen-difference.ts';
import { SKEW_COUNT } from './skew.ts';
import { runTrial, type Scenario, type Trial } from './trial.ts';

/** Says what is wrong with a run, by comparing it with the usual one. */
export class RunComparator {
  readonly usual: Trial;
  readonly #scenario: Scenario;
  readonly #skewedUsuals = new Map<number, Trial>();
  readonly #reproducibleByScreen = new Map<string, string[]>();

  constructor(scenario: Scenario, usual: Trial) {
    this.#scenario = scenario;
    this.usual = usual;
  }

  /**
   * Every way in which the run differs from the usual one, also where the clock or random numbers are the
   * cause.
   */
  symptomsOf({ problems, screen }: Trial): string[] {
    if (problems.length > 0) return problems.map(({ symptom }) => symptom);
    // If the usual run failed, its last screen is not worth comparing with.
    return this.usual.problems.length > 0 ? [] : screenSymptoms(this.usual.screen, screen);
  }

  /**
   * The symptoms that still show with another clock and other random numbers. Only the schedule can cause
   * those.
   */
  async reproducibleSymptomsOf(trial: Trial, seed: number): Promise<string[]> {
    const symptoms = this.symptomsOf(trial);
    if (trial.problems.length > 0 || symptoms.length === 0) return symptoms;
    const key = trial.screen.join('\n');
    const reproducible =
      this.#reproducibleByScreen.get(key) ?? (await this.#filterReproducible(symptoms, seed));
    this.#reproducibleByScreen.set(key, reproducible);
    return reproducible;
  }

  problemOf({ problems, screen }: Trial, symptom: string): Problem {
    const problem = problems.find((each) => each.symptom === symptom);
    return (
      problem ?? { kind: 'screen', symptom, message: describeScreenDifference(this.usual.screen, screen) }
    );
  }

  async #filterReproducible(symptoms: string[], seed: number): Promise<string[]> {
    let reproducible = symptoms;
    for (let skew = 1; skew <= SKEW_COUNT && reproducible.length > 0; skew += 1) {
      const usual = this.#skewedUsuals.get(skew) ?? (await this.#runSkewed(0, skew));
      this.#skewedUsuals.set(skew, usual);
      // If the scenario fails with other random numbers, this comparison is inconclusive.
      if (usual.problems.length > 0) continue;
      const other = await this.#runSkewed(seed, skew);
      if (other.problems.length > 0) continue;
      const again = new Set(screenSymptoms(usual.screen, other.screen));
      reproducible = reproducible.filter((symptom) => again.has(symptom));
    }
    return reproducible;
  }

  #runSkewed(seed: number, skew: number): Promise<Trial> {
    return runTrial(this.#scenario, chooserForSeed(seed), skew);
  }
}
