import { BusinessError } from '@stagesim/sdk';
import type { Component, InstalledApp } from '../bundles/installed-app.ts';
import { StartRefusal, type StartRequest } from '../interfaces/requests.ts';
import { asAppCaller } from '../interfaces/senders.ts';
import type { AbilityManagerService } from './ability-manager-service.ts';

const STARTS_PER_SECOND = 20;
const MAX_INSTANCES = 128;

interface Starts {
  /** How many starts the app has sent in one batch, without waiting for any result. */
  inBatch: number;
  /** The times of the app's latest starts since the user last acted. */
  times: number[];
}

function tooFrequent({ bundleName }: InstalledApp): StartRefusal {
  const cause = `${bundleName} has started ${STARTS_PER_SECOND} abilities within a second, which is the limit.`;
  const remedy = 'Start fewer abilities, or spread the starts over time.';
  const message = 'Internal error. Ability start frequency limit exceeded. Try again later.';
  return new StartRefusal(new BusinessError(16000050, message), cause, remedy);
}

/** The limits on how often, and how many times, an app may start abilities. */
export class StartLimits {
  readonly #system: AbilityManagerService;
  readonly #starts = new Map<InstalledApp, Starts>();
  /** The abilities already warned of, so that thousands of instances are not counted again. */
  readonly #warnedOfInstances = new WeakSet<Component>();

  constructor(system: AbilityManagerService) {
    this.#system = system;
    // A real user takes time for each step, so a step resets the count although the virtual clock does not move.
    system.trace.subscribe(({ type }) => type === 'step' && this.#starts.clear());
  }

  /**
   * A launch takes no time here, so only starts that were sent together are sure to pass the
   * limit on a device. Those are refused; starts that follow one another get a warning.
   */
  // Follows AddStartCallerTimestamp in ability_ability_runtime, ui_ability_lifecycle_manager.cpp.
  check({ caller, at }: StartRequest, target: Component): void {
    const process = asAppCaller(caller)?.process;
    if (!process) return;
    const { loop, missions } = this.#system;
    const starts = this.#starts.get(process.app) ?? { inBatch: 0, times: [] };
    this.#starts.set(process.app, starts);
    if (starts.inBatch >= STARTS_PER_SECOND) throw tooFrequent(process.app);
    if (starts.inBatch++ === 0) loop.post(() => Object.assign(starts, { inBatch: 0 }));
    starts.times = [...starts.times.slice(-STARTS_PER_SECOND), loop.now()];

    const warn = (message: string, remedy: string): void =>
      process.warnOnce({ code: 'START_LIMIT', ...at, message, remedy });
    if (starts.times.filter((time) => loop.now() - time <= 1000).length > STARTS_PER_SECOND)
      warn(
        `The app starts over ${STARTS_PER_SECOND} abilities within a second. A device that is as fast refuses the rest with 16000050.`,
        'Start fewer abilities, or spread the starts over time.',
      );
    if (target.manifest.launchType !== 'multiton' || this.#warnedOfInstances.has(target)) return;
    if (missions.instancesOf(target).length < MAX_INSTANCES) return;
    this.#warnedOfInstances.add(target);
    warn(
      `${target.manifest.name} has over ${MAX_INSTANCES} instances. A device with the older mission list refuses that with 16000050.`,
      'End the instances that are no longer needed.',
    );
  }
}
