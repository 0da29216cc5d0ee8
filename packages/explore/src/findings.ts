import { failure, type RaceEvent } from '@stagesim/events';
import { chooserForSeed, seedFor, topicOf } from '@stagesim/kernel';
import { explain } from './explain.ts';
import type { Problem } from './problems.ts';
import type { RunComparator } from './run-comparator.ts';
import { describeChoice, type Shows, shrink, unusualChoices } from './shrink.ts';
import { deviationsOf, runTrial, type Scenario, type Trial } from './trial.ts';

interface Finding {
  readonly problem: Problem;
  readonly seed: number;
  /** The run that shows the problem with the fewest unusual choices. */
  readonly trial: Trial;
  /** The run to compare it with. If the usual schedule fails, there is none until another schedule passes. */
  reference: Trial | undefined;
  schedules: number;
}

/** Groups the runs that went wrong, and keeps the simplest of each group. */
export class Findings {
  readonly #scenario: Scenario;
  readonly #comparator: RunComparator;
  readonly #bySymptom = new Map<string, Finding>();
  readonly #byIdentity = new Map<string, Finding>();

  constructor(scenario: Scenario, comparator: RunComparator) {
    this.#scenario = scenario;
    this.#comparator = comparator;
  }

  get size(): number {
    return this.#byIdentity.size;
  }

  async consider(trial: Trial, seed: number): Promise<void> {
    const symptoms = await this.#comparator.reproducibleSymptomsOf(trial, seed);
    for (const symptom of symptoms) {
      if (!this.#bySymptom.has(symptom)) await this.#add(trial, seed, symptom, symptoms);
    }
    for (const finding of new Set(symptoms.map((symptom) => this.#bySymptom.get(symptom) as Finding)))
      finding.schedules += 1;
    if (trial.problems.length === 0) await this.#addMissingReferences(trial);
  }

  toEvents(): RaceEvent[] {
    return [...this.#byIdentity.values()].map(({ problem, seed, trial, reference, schedules }) => {
      const { symptom: _, ...what } = problem;
      const cause = reference ? explain(trial, reference) : 'no schedule tried passes, so it may be no race';
      const choices = unusualChoices(trial).map(describeChoice);
      return { type: 'race', time: trial.endTime, seed, ...what, cause, choices, schedules };
    });
  }

  async #add(found: Trial, foundSeed: number, symptom: string, symptoms: readonly string[]): Promise<void> {
    const comparator = this.#comparator;
    const shows: Shows = (trial) => comparator.symptomsOf(trial).includes(symptom);
    const trial = await shrink(this.#scenario, found, shows);
    const problem = comparator.problemOf(trial, symptom);
    // There can be very many different screens, so those caused by the same kinds of choice count as one finding.
    const topics = new Set(unusualChoices(trial).map(({ point }) => topicOf(point)));
    const identity = problem.kind === 'screen' ? [...topics].sort().join('\n') : symptom;
    const known = this.#byIdentity.get(identity);
    const finding = known ?? {
      problem,
      seed: await this.#replayingSeed([seedFor(deviationsOf(trial)), foundSeed], shows, problem),
      trial,
      reference: trial === comparator.usual ? undefined : comparator.usual,
      schedules: 0,
    };
    this.#byIdentity.set(identity, finding);
    const sameFinding =
      problem.kind === 'screen' ? [...comparator.symptomsOf(trial), ...(known ? symptoms : [])] : [symptom];
    for (const each of sameFinding) if (!this.#bySymptom.has(each)) this.#bySymptom.set(each, finding);
  }

  /** The first of the seeds that shows the problem again. */
  async #replayingSeed(seeds: (number | undefined)[], shows: Shows, { message }: Problem): Promise<number> {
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

  async #addMissingReferences(passing: Trial): Promise<void> {
    const unexplained = [...this.#byIdentity.values()].filter(({ reference }) => !reference);
    if (unexplained.length === 0) return;
    const reference = await shrink(this.#scenario, passing, ({ problems }) => problems.length === 0);
    for (const finding of unexplained) finding.reference = reference;
  }
}
