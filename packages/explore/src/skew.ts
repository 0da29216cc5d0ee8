import type { Simulation } from '@stagesim/device';

interface Disturbance {
  /** Added to the clock. It differs in every field of a time of day. */
  readonly offsetMs: number;
  /** Keeps random numbers uniform, so that a loop which draws until it is content still ends. */
  readonly remap: (random: number) => number;
  /** How much later the screen is looked at, for counters and carousels. */
  readonly lingerMs: number;
}

const DISTURBANCES: readonly Disturbance[] = [
  { offsetMs: 3_661_111, remap: (random) => (1 - random) % 1, lingerMs: 1100 },
  { offsetMs: 7_405_237, remap: (random) => (random + 0.371_113) % 1, lingerMs: 2300 },
  { offsetMs: 11_263_571, remap: (random) => (random + 0.618_034) % 1, lingerMs: 3700 },
];

/** They are numbered from 1. */
export const DISTURBANCE_COUNT = DISTURBANCES.length;

/**
 * Gives the apps of a device another clock and other random numbers, under the same schedule.
 * The function it returns lets a little more time pass at the end.
 */
export function disturb({ system, scheduler }: Simulation, disturbance: number): () => Promise<void> {
  const { offsetMs, remap, lingerMs } = DISTURBANCES[disturbance - 1] as Disturbance;
  system.signals.on('processStarted', ({ realm }) => {
    let drift = 0;
    realm.distortion = {
      random: remap,
      // The drift changes measured durations, which an offset alone would leave as they are.
      time(epochMs) {
        drift += disturbance;
        return epochMs + offsetMs + drift;
      },
    };
  });
  return () => scheduler.run(lingerMs);
}
