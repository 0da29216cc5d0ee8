import { failure, type RaceEvent } from '@stagesim/events';
import { chooserForSeed, seedFor, topicOf } from '@stagesim/kernel';
import { explain } from './explain.ts';
import type { Fault } from './problems.ts';
import type { Judge } from './run-comparator.ts';
import { shrink, unusualChoices, wordsOf } from './shrink.ts';
import { deviationsOf, runTrial, type Scenario, type Trial } from './trial.ts';

interface Finding {
  readonly fault: Fault;
  readonly seed: number;
  /** With the fewest unusual choices. */
  readonly trial: Trial;
  /** The run to contrast it with. A failure of the usual schedule has none until another one passes. */
  reference: Trial | undefined;
  schedules: number;
}

/** Groups the runs that went wrong, and keeps the simplest of each group. */
export class Findings {
  readonly #scenario: Scenario;
  readonly #judge: Judge;
  readonly #bySymptom = new Map<string, Finding>();
  readonly #byIdentity = new Map<string, Finding>();

  constructor(scenario: Scenario, judge: Judge) {
    this.#scenario = scenario;
    this.#judge = judge;
  }

  get size(): number {
    return this.#byIdentity.size;
  }

  async consider(trial: Trial, seed: number): Promise<void> {
    const symptoms = await this.#judge.lastingSymptomsOf(trial, seed);
    for (const symptom of symptoms) {
      if (!this.#bySymptom.has(symptom)) await this.#add(trial, seed, symptom, symptoms);
    }
    for (const finding of new Set(symptoms.map((symptom) => this.#bySymptom.get(symptom) as Finding)))
      finding.schedules += 1;
    if (trial.faults.length === 0) await this.#contrastUsualFailures(trial);
  }

  toEvents(): RaceEvent[] {
    return [...this.#byIdentity.values()].map(({ fault, seed, trial, reference, schedules }) => {
      const { symptom: _, ...what } = fault;
      const cause = reference ? explain(trial, reference) : 'no schedule tried passes, so it may be no race';
      const choices = unusualChoices(trial).map(wordsOf);
      return { type: 'race', time: trial.endTime, seed, ...what, cause, choices, schedules };
    });
  }

  async #add(found: Trial, foundSeed: number, symptom: string, symptoms: readonly string[]): Promise<void> {
    const judge = this.#judge;
    const shows = (trial: Trial): boolean => judge.symptomsOf(trial).includes(symptom);
    const trial = await shrink(this.#scenario, found, shows);
    const fault = judge.faultOf(trial, symptom);
    // Screens vary without end, so those that the same kinds of choice bring about count as one.
    const topics = new Set(unusualChoices(trial).map(({ point }) => topicOf(point)));
    const identity = fault.kind === 'screen' ? [...topics].sort().join('\n') : symptom;
    const known = this.#byIdentity.get(identity);
    const finding = known ?? {
      fault,
      seed: await this.#replayingSeed([seedFor(deviationsOf(trial)), foundSeed], shows, fault),
      trial,
      reference: trial === judge.usual ? undefined : judge.usual,
      schedules: 0,
    };
    this.#byIdentity.set(identity, finding);
    const alike =
      fault.kind === 'screen' ? [...judge.symptomsOf(trial), ...(known ? symptoms : [])] : [symptom];
    for (const each of alike) if (!this.#bySymptom.has(each)) this.#bySymptom.set(each, finding);
  }

  async #replayingSeed(
    seeds: readonly (number | undefined)[],
    shows: (trial: Trial) => boolean,
    { message }: Fault,
  ): Promise<number> {
    for (const seed of seeds) {
      if (seed !== undefined && shows(await runTrial(this.#scenario, chooserForSeed(seed)))) return seed;
    }
    throw failure('run', {
      code: 'SCENARIO_NOT_REPEATABLE',
      message: `Seed ${seeds.at(-1)} gave this once, and not when it was run again:\n${message}`,
      remedy:
        'Keep no state between runs, in the body or in your own modules, and use neither real time nor real I/O.',
    });
  }

  async #contrastUsualFailures(passing: Trial): Promise<void> {
    const unexplained = [...this.#byIdentity.values()].filter(({ reference }) => !reference);
    if (unexplained.length === 0) return;
    const reference = await shrink(this.#scenario, passing, ({ faults }) => faults.length === 0);
    for (const finding of unexplained) finding.reference = reference;
  }
}
