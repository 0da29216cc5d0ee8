import { AbilitySystem, defaultConfiguration, type InstalledApp } from '@stagesim/ability-runtime';
import { compileProject } from '@stagesim/compiler';
import { chooserForSeed, defaultLimits, failure, Scheduler, Trace } from '@stagesim/kernel';
import { loadProject, readSigningProfile } from '@stagesim/project';
import type { DeviceOptions, InstallOptions } from './api/options.ts';
import { readConfiguration } from './configuration.ts';
import { runtimeHooks } from './wiring.ts';

const DEFAULT_START_TIME = Date.UTC(2025, 0, 1, 8);

/** What stands behind a `Device`: the kernel, the system, and the way an action runs on them. */
export class Simulation {
  readonly options: DeviceOptions;
  readonly scheduler: Scheduler;
  readonly trace: Trace;
  readonly system: AbilitySystem;
  #isDisposed = false;

  constructor(options: DeviceOptions) {
    const chooser = chooserForSeed(options.seed ?? 0);
    this.options = options;
    this.scheduler = new Scheduler({ chooser, limits: { ...defaultLimits, ...options.limits } });
    this.trace = new Trace(() => this.scheduler.now);
    if (options.onEvent) this.trace.subscribe(options.onEvent);
    this.system = new AbilitySystem({
      scheduler: this.scheduler,
      trace: this.trace,
      hooks: runtimeHooks,
      configuration: { ...defaultConfiguration, ...readConfiguration(options.configuration ?? {}) },
      epoch: Number(options.startTime ?? DEFAULT_START_TIME),
      logLevel: options.logLevel ?? 'debug',
      strict: options.strict ?? false,
      replacements: options.modules ?? {},
    });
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
    await this.scheduler.run();
    if (!outcome) throw disposedError();
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  async install(path: string, { product, systemApp }: InstallOptions): Promise<InstalledApp> {
    this.checkUsable();
    const project = loadProject(path, { product, limits: this.scheduler.limits });
    const { program, warnings } = await compileProject(project);
    const apiLevel = this.options.apiLevel ?? project.product.targetSdkVersion;
    const isSystemApp = systemApp ?? readSigningProfile(project)?.isSystemApp ?? false;
    return this.act(undefined, () => {
      for (const warning of [...project.warnings, ...warnings]) this.system.diagnose(warning);
      return this.system.install({ project, program, apiLevel, isSystemApp });
    });
  }

  checkUsable(): void {
    if (this.#isDisposed) throw disposedError();
  }

  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    this.system.dispose();
    this.scheduler.dispose();
  }
}

function disposedError(): Error {
  return failure('usage', {
    code: 'DEVICE_DISPOSED',
    message: 'This device has been disposed of.',
    remedy: 'Await every action before dispose(), or make a new device with createDevice().',
  });
}
