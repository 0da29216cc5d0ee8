import type { Simulation } from '@stagesim/device';

/** A change to the clock and the random numbers. It shows which differences on screen come from them. */
interface Skew {
  /** Added to the clock. It changes the hour, the minute, the second and the millisecond. */
  readonly offsetMs: number;
  /** Changes a random number. The results stay uniform, so a loop that draws until it gets some value still ends. */
  readonly remap: (random: number) => number;
  /** How much later the screen is read, so that counters and carousels have moved on. */
  readonly extraMs: number;
}

const SKEWS: readonly Skew[] = [
  { offsetMs: 3_661_111, remap: (random) => (1 - random) % 1, extraMs: 1100 },
  { offsetMs: 7_405_237, remap: (random) => (random + 0.371_113) % 1, extraMs: 2300 },
  { offsetMs: 11_263_571, remap: (random) => (random + 0.618_034) % 1, extraMs: 3700 },
];

/** Skews are numbered from 1 to this. */
export const SKEW_COUNT = SKEWS.length;

/**
 * Gives the apps of a device another clock and other random numbers, under the same schedule.
 * The function it returns lets a little more time pass at the end.
 */
export function applySkew({ system, scheduler }: Simulation, skew: number): () => Promise<void> {
  const { offsetMs, remap, extraMs } = SKEWS[skew - 1] as Skew;
  system.signals.on('processStarted', ({ realm }) => {
    let drift = 0;
    realm.skew = {
      random: remap,
      // The drift changes measured durations, which an offset alone would leave as they are.
      time(epochMs) {
        drift += skew;
        return epochMs + offsetMs + drift;
      },
    };
  });
  return () => scheduler.run(extraMs);
}
