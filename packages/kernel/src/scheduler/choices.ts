import { seededRandom } from '../random.ts';

/** A place where a device may go more than one way. */
export interface ChoicePoint {
  /** The kind of race, such as `window-focus`. */
  readonly race: string;
  /** Each legal outcome in words. The first is the usual one. */
  readonly outcomes: readonly string[];
}

/** Returns the index of the outcome to take. */
export type Chooser = (point: ChoicePoint) => number;

/** Seed 0 always takes the usual outcome. Other seeds differ in how often they leave it, and where. */
export function chooserForSeed(seed: number): Chooser {
  if (seed === 0) return () => 0;
  const random = seededRandom(seed);
  const unusualShare = 0.1 + 0.5 * random();
  return ({ outcomes }) => {
    if (random() >= unusualShare) return 0;
    return 1 + Math.floor(random() * (outcomes.length - 1));
  };
}
