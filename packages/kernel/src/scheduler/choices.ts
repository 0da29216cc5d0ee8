import { getOrCreate } from '../values/lazy.ts';
import { seededRandom } from '../values/random.ts';

/** A place where a device may go more than one way. */
export interface ChoicePoint {
  /** The kind of race, such as `window-focus`. */
  readonly race: string;
  /** What arrives sooner or later, where the race is about one thing. */
  readonly subject?: string;
  /** Each legal outcome in words. The first is the usual one. */
  readonly outcomes: readonly string[];
}

/** Returns the index of the outcome to take. */
export type Chooser = (point: ChoicePoint) => number;

/**
 * Where a run takes an unusual outcome: from the index of the choice point, ascending, to that of the
 * outcome.
 */
export type Deviations = ReadonlyMap<number, number>;

/**
 * A seed from this number up encodes its deviations. Users store seeds, so neither it nor the encoding may
 * change.
 */
export const FIRST_ENCODED_SEED = 10_000_000_000;

/** A key that is equal for all choice points about the same thing, such as the results of one API. */
export function topicOf({ race, subject, outcomes }: ChoicePoint): string {
  return `${race}: ${subject ?? outcomes[0]}`;
}

/**
 * Seed 0 takes the usual outcome everywhere, a small seed draws at random, and a large one encodes its
 * choices.
 */
export function chooserForSeed(seed: number): Chooser {
  if (seed === 0) return () => 0;
  return seed < FIRST_ENCODED_SEED ? randomChooser(seed) : encodedChooser(deviationsOf(seed));
}

/** The seed that takes exactly these deviations, unless they are too many for a safe integer. */
export function seedFor(deviations: Deviations): number | undefined {
  if (deviations.size === 0) return 0;
  let bits = '1';
  let previous = -1;
  for (const [index, outcome] of deviations) {
    bits += eliasGamma(index - previous) + eliasGamma(outcome);
    previous = index;
  }
  const seed = FIRST_ENCODED_SEED + Number.parseInt(bits, 2);
  return Number.isSafeInteger(seed) ? seed : undefined;
}

/** Elias gamma code of a number from 1 up: its binary digits, after one zero for each digit but the first. */
function eliasGamma(value: number): string {
  const digits = value.toString(2);
  return '0'.repeat(digits.length - 1) + digits;
}

function deviationsOf(seed: number): Deviations {
  let bits = (seed - FIRST_ENCODED_SEED).toString(2).slice(1);
  const read = (): number | undefined => {
    const length = 2 * bits.indexOf('1') + 1;
    if (length < 0 || length > bits.length) return undefined;
    const value = Number.parseInt(bits.slice(0, length), 2);
    bits = bits.slice(length);
    return value;
  };
  const deviations = new Map<number, number>();
  for (let index = -1; ; ) {
    const [distance, outcome] = [read(), read()];
    if (distance === undefined || outcome === undefined) return deviations;
    index += distance;
    deviations.set(index, outcome);
  }
}

function encodedChooser(deviations: Deviations): Chooser {
  let index = 0;
  return ({ outcomes }) => {
    const outcome = deviations.get(index++) ?? 0;
    return outcome < outcomes.length ? outcome : 0;
  };
}

const QUIET_TOPIC_SHARE = 0.5;
const LEAST_UNUSUAL_SHARE = 0.2;

/**
 * Each seed takes only usual outcomes for half of the topics. Otherwise one call that is made a hundred times
 * would be moved in every run, and hide the races that need it to be on time.
 */
function randomChooser(seed: number): Chooser {
  const random = seededRandom(seed);
  const unusualShares = new Map<string, number>();
  const drawShare = (): number =>
    random() < QUIET_TOPIC_SHARE ? 0 : LEAST_UNUSUAL_SHARE + (1 - LEAST_UNUSUAL_SHARE) * random();
  return (point) => {
    const share = getOrCreate(unusualShares, topicOf(point), drawShare);
    if (random() >= share) return 0;
    return 1 + Math.floor(random() * (point.outcomes.length - 1));
  };
}
