import { setImmediate as yieldToHost } from 'node:timers/promises';
import {
  AbilitySystem,
  checkInstall,
  defaultConfiguration,
  type InstalledApp,
  type RuntimeHooks,
} from '@stagesim/ability-runtime';
import { compileProject } from '@stagesim/compiler';
import { failure, type TraceEvent } from '@stagesim/events';
import {
  AppLog,
  type AppLogOptions,
  type Chooser,
  chooserForSeed,
  defaultLimits,
  type Instruments,
  Scheduler,
  Trace,
} from '@stagesim/kernel';
import { loadProject, readSigningProfile } from '@stagesim/project';
import type { DeviceOptions, InstallOptions } from '../api/options.ts';
import { readConfiguration } from '../checks/configuration.ts';
import { runtimeHooks } from '../platform/wiring.ts';
import { PendingFailures } from './fail-on.ts';
import { guardAgainstRunaways } from './runaways.ts';

const FIRST_DEVICE_NAME = 'phone';
const DEFAULT_START_TIME = Date.UTC(2025, 0, 1, 8);

/** What the tools built on the harness may change, and users may not. */
export interface SimulationSetup {
  /** In place of the seed's. */
  readonly chooser?: Chooser;
  /** More platform modules. They win over the usual ones. */
  readonly tables?: RuntimeHooks['tables'];
  readonly instruments?: Instruments;
  readonly logFile?: AppLogOptions['file'];
}

/** What the packages above give a device, which knows none of them. */
export interface DeviceTools {
  runStep(simulation: Simulation, step: string): Promise<string>;
  saveTrace(path: string, events: readonly TraceEvent[]): Promise<unknown>;
}

const simulations = new WeakMap<AbilitySystem, Simulation>();

/** A start may end on another device, so a record is traced back to its own simulation. */
export function simulationOf(system: AbilitySystem): Simulation {
  return simulations.get(system) as Simulation;
}

/** What stands behind a `Device`: the kernel, the system, and the way an action runs on them. */
export class Simulation {
  readonly options: DeviceOptions;
  readonly scheduler: Scheduler;
  readonly trace: Trace;
  readonly system: AbilitySystem;
  /** Shared with the peers. */
  readonly failures: PendingFailures;
  readonly tools: DeviceTools;
  readonly #setup: SimulationSetup;
  readonly #host: Simulation | undefined;
  readonly #addedPeers: Simulation[] = [];
  #isDisposed = false;
  #actsFromInside = 0;

  /** A peer runs on the scheduler of the device that added it. */
  constructor(
    options: DeviceOptions,
    setup: SimulationSetup & { tools: DeviceTools },
    peer?: { name: string; of: Simulation },
  ) {
    const { chooser = chooserForSeed(options.seed ?? 0), tables = [], instruments = {} } = setup;
    const epoch = Number(options.startTime ?? DEFAULT_START_TIME);
    this.#setup = setup;
    this.tools = setup.tools;
    this.options = options;
    this.#host = peer?.of;
    this.scheduler =
      peer?.of.scheduler ?? new Scheduler({ chooser, limits: { ...defaultLimits, ...options.limits } });
    this.trace = new Trace(() => this.scheduler.now, peer?.name, instruments.profiler);
    this.failures = peer?.of.failures ?? new PendingFailures(options.failOn);
    if (options.failOn) this.trace.subscribe((event) => this.failures.record(event));
    if (options.onEvent) this.trace.subscribe(options.onEvent);
    this.system = new AbilitySystem({
      name: peer?.name ?? FIRST_DEVICE_NAME,
      apiLevel: options.apiLevel,
      appServices: options.appServices ?? false,
      scheduler: this.scheduler,
      trace: this.trace,
      hooks: { ...runtimeHooks, tables: [...tables, ...runtimeHooks.tables] },
      configuration: { ...defaultConfiguration, ...readConfiguration(options.configuration ?? {}) },
      epoch,
      log: new AppLog({
        level: options.logLevel ?? 'debug',
        now: () => epoch + this.scheduler.now,
        file: setup.logFile,
        logger: options.logger,
      }),
      instruments,
      strict: options.strict ?? false,
      replacements: options.modules ?? {},
    });
    simulations.set(this.system, this);
    guardAgainstRunaways(this.system);
  }

  /** Records `step`, does `action` on the system's thread, and waits until the device is idle. */
  async act<Result>(step: string | undefined, action: () => Result): Promise<Result> {
    this.checkUsable();
    let outcome: { value: Result } | { error: unknown } | undefined;
    this.system.loop.post(() => {
      if (step !== undefined) this.trace.emit({ type: 'step', step });
      try {
        outcome = { value: action() };
      } catch (error) {
        outcome = { error };
      }
    });
    await (this.#actsFromInside > 0 ? this.#untilIdle() : this.scheduler.run());
    if (!outcome) throw disposedError();
    if ('error' in outcome) throw outcome.error;
    this.failures.throwIfAny();
    return outcome.value;
  }

  /** Runs timers until `isDone`, or until none is left within `limitMs`. */
  async runTimers(limitMs: number, isDone?: () => boolean): Promise<void> {
    this.checkUsable();
    await (this.#actsFromInside > 0 ? this.#untilIdle() : this.scheduler.runOut(limitMs, isDone));
    this.failures.throwIfAny();
  }

  /**
   * Lets app code take actions while the scheduler runs. They cannot run it themselves, so each
   * waits for its turn in the present run, and time does not move for it.
   */
  actFromInside(actions: () => Promise<void>): void {
    this.scheduler.join(async () => {
      this.#actsFromInside += 1;
      void actions().finally(() => {
        this.#actsFromInside -= 1;
      });
      await yieldToHost();
    }, 'next');
  }

  #untilIdle(): Promise<void> {
    return new Promise((resolve) =>
      this.scheduler.join(async () => {
        resolve();
        await yieldToHost();
      }, 'last'),
    );
  }

  async install(path: string, { product, systemApp }: InstallOptions): Promise<InstalledApp> {
    this.checkUsable();
    const project = loadProject(path, { product, limits: this.scheduler.limits });
    const apiLevel = this.options.apiLevel ?? project.product.targetSdkVersion;
    const signing = readSigningProfile(project);
    const isSystemApp = systemApp ?? signing?.isSystemApp ?? false;
    const notes = checkInstall({ project, isSystemApp, signing }, this.options.apiLevel);
    const { program, warnings } = await compileProject(project);
    const install = (): InstalledApp => {
      for (const warning of [...project.warnings, ...notes, ...warnings]) this.system.diagnose(warning);
      return this.system.install({ project, program, apiLevel, isSystemApp, signing });
    };
    if (!this.scheduler.isUnused) return this.act(undefined, install);
    // With no turn to wait for and no app code to watch, a task would only cost the arming of the watchdog.
    this.checkUsable();
    const app = install();
    await this.scheduler.run();
    this.failures.throwIfAny();
    return app;
  }

  async addPeer(name: string): Promise<Simulation> {
    const taken = [this.system, ...this.system.peers.paired].map(({ peers }) => peers.name);
    if (taken.includes(name)) {
      const message = `There is already a device named ${name}.`;
      throw failure('usage', { code: 'BAD_OPTION', message, remedy: 'Give each peer a name of its own.' });
    }
    const peer = new Simulation(this.options, { ...this.#setup, tools: this.tools }, { name, of: this });
    this.#addedPeers.push(peer);
    await this.act(`peer add ${name}`, () => peer.system.peers.join(this.system));
    return peer;
  }

  checkUsable(): void {
    if (this.#isDisposed) throw disposedError();
  }

  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    for (const peer of this.#addedPeers) peer.dispose();
    this.system.dispose();
    if (!this.#host) this.scheduler.dispose();
  }
}

function disposedError(): Error {
  return failure('usage', {
    code: 'DEVICE_DISPOSED',
    message: 'This device has been disposed of.',
    remedy: 'Await every action before dispose(), or make a new device with createDevice().',
  });
}
