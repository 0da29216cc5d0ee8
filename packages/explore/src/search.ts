import { type Deviations, FIRST_ENCODED_SEED, seedFor } from '@stagesim/kernel';
import { deviationsOf, type Trial } from './trial.ts';

/** The share of the runs spent on walking the tree, even when the whole tree does not fit in the budget. */
const SYSTEMATIC_SHARE = 1 / 3;
/** Ends a search whose random seeds keep repeating themselves. */
const RANDOM_DRAWS_PER_RUN = 2;

/**
 * Gives the seeds to try. It walks the tree of schedules breadth first, so by their number of deviations,
 * for as long as the whole tree may fit in the budget, and then turns to random seeds.
 */
export class Search {
  readonly #budget: number;
  readonly #tried = new Set<string>();
  readonly #given: number[];
  readonly #frontier: number[] = [0];
  #isTreeCut = false;
  #isWalking = false;
  /** Where random seeds repeat themselves, few schedules are left, and the walk finds them sooner. */
  #wasRepeat = false;
  #walked = 0;
  #randomSeed: number;
  #drawsLeft: number;

  /** `firstSeed` is tried right after the usual schedule, and the random seeds count on from it. */
  constructor(budget: number, firstSeed: number) {
    this.#budget = budget;
    this.#given = firstSeed > 0 ? [firstSeed] : [];
    this.#randomSeed = firstSeed;
    this.#drawsLeft = RANDOM_DRAWS_PER_RUN * budget;
  }

  /** How many different schedules have run. */
  get schedules(): number {
    return this.#tried.size;
  }

  get isExhaustive(): boolean {
    return !this.#isTreeCut && this.#frontier.length === 0;
  }

  next(): number | undefined {
    if (this.isExhaustive || this.schedules >= this.#budget) return undefined;
    this.#isWalking = false;
    if (this.#walked > 0 && this.#given.length > 0) return this.#given.pop();
    const mayWalk = !this.#isTreeCut || this.#wasRepeat || this.#walked < SYSTEMATIC_SHARE * this.#budget;
    if (mayWalk && this.#frontier.length > 0) {
      this.#isWalking = true;
      this.#walked += 1;
      return this.#frontier.shift();
    }
    if (this.#drawsLeft-- === 0) return undefined;
    this.#randomSeed = (this.#randomSeed % (FIRST_ENCODED_SEED - 1)) + 1;
    return this.#randomSeed;
  }

  /** Records the run of the seed that `next` gave last. Returns whether its schedule is a new one. */
  record(trial: Trial): boolean {
    const deviations = deviationsOf(trial);
    if (this.#isWalking) this.#branch(trial, deviations);
    const before = this.schedules;
    this.#tried.add([...deviations].join(' '));
    this.#wasRepeat = this.schedules === before;
    return !this.#wasRepeat;
  }

  /** Queues the schedules that add one deviation after the last of this run, so that each is reached only once. */
  #branch({ choices }: Trial, deviations: Deviations): void {
    const last = [...deviations.keys()].at(-1) ?? -1;
    const branches = choices.flatMap(({ point, repeat }, index) =>
      index > last
        ? point.outcomes.slice(1).map((_words, other) => ({ index, outcome: other + 1, repeat }))
        : [],
    );
    // Vary the first call of each kind before the later calls of any kind.
    branches.sort((a, b) => a.repeat - b.repeat);
    const room = this.#budget - this.#walked - this.#frontier.length;
    if (branches.length > room) this.#isTreeCut = true;
    for (const { index, outcome } of branches.slice(0, room)) {
      const seed = seedFor(new Map([...deviations, [index, outcome]]));
      if (seed === undefined) this.#isTreeCut = true;
      else this.#frontier.push(seed);
    }
  }
}
