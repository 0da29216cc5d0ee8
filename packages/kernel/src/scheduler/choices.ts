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

/** The outcomes that are not the usual ones, by the number of their choice point in the run, ascending. */
export type Deviations = ReadonlyMap<number, number>;

/** From here on a seed spells out its deviations. Users store seeds, so this and the code below are fixed. */
export const FIRST_SPELLED_SEED = 10_000_000_000;

/** The same words for every point that is about the same thing. */
export function topicOf({ race, subject, outcomes }: ChoicePoint): string {
  return `${race}: ${subject ?? outcomes[0]}`;
}

/** Seed 0 takes the usual outcome everywhere, a small seed draws at random, and a large one is spelled. */
export function chooserForSeed(seed: number): Chooser {
  if (seed === 0) return () => 0;
  return seed < FIRST_SPELLED_SEED ? randomChooser(seed) : encodedChooser(deviationsOf(seed));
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
  const seed = FIRST_SPELLED_SEED + Number.parseInt(bits, 2);
  return Number.isSafeInteger(seed) ? seed : undefined;
}

/** A number from 1 up, after as many zeros as it has further binary digits. */
function eliasGamma(value: number): string {
  const digits = value.toString(2);
  return '0'.repeat(digits.length - 1) + digits;
}

function deviationsOf(seed: number): Deviations {
  let bits = (seed - FIRST_SPELLED_SEED).toString(2).slice(1);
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
 * Each seed leaves half of the topics alone. Otherwise one call made a hundred times would disturb every
 * schedule, and hide the races that need it to be on time.
 */
function randomChooser(seed: number): Chooser {
  const random = seededRandom(seed);
  const unusualShares = new Map<string, number>();
  const drawShare = (): number =>
    random() < QUIET_TOPIC_SHARE ? 0 : LEAST_UNUSUAL_SHARE + (1 - LEAST_UNUSUAL_SHARE) * random();
  return (point) => {
    const topic = topicOf(point);
    const share = unusualShares.get(topic) ?? drawShare();
    unusualShares.set(topic, share);
    if (random() >= share) return 0;
    return 1 + Math.floor(random() * (point.outcomes.length - 1));
  };
}
