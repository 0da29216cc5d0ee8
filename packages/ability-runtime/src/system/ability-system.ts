import { EventEmitter } from 'node:events';
import type { Diagnostic, EventLoop, LogLevel, Scheduler, Trace } from '@stagesim/kernel';
import type { AbilityThread } from '../app/ability-thread.ts';
import type { AppProcess } from '../app/app-process.ts';
import type { StageThread } from '../app/stage-thread.ts';
import { BundleManager } from '../bundles/bundle-manager.ts';
import type { AppPackage, InstalledApp } from '../bundles/installed-app.ts';
import type { Configuration, ConfigurationChange } from '../configuration.ts';
import type { RuntimeHooks } from '../hooks.ts';
import { ExitReason, ExitReasons } from './exit-reasons.ts';
import { Missions } from './missions.ts';
import { ProcessManager } from './process-manager.ts';
import { Starter } from './starter.ts';

export interface SystemOptions {
  readonly scheduler: Scheduler;
  readonly trace: Trace;
  readonly hooks: RuntimeHooks;
  readonly configuration: Configuration;
  /** What `Date.now()` gives at virtual time 0. */
  readonly epoch: number;
  readonly logLevel: LogLevel;
  readonly strict: boolean;
  /** The user's own modules, by specifier. */
  readonly replacements: Readonly<Record<string, unknown>>;
}

/** For packages above that follow the device. Each is raised synchronously, after the fact. */
export interface SystemSignals {
  processStarted: [process: AppProcess];
  processExited: [process: AppProcess];
  stageCreated: [stage: StageThread];
  abilityCallback: [ability: AbilityThread, callback: string];
  uninstalled: [app: InstalledApp];
  disposed: [];
}

/** The system side of one device. */
export class AbilitySystem {
  readonly options: SystemOptions;
  readonly scheduler: Scheduler;
  readonly trace: Trace;
  readonly hooks: RuntimeHooks;
  /** The system services' thread. Requests from apps arrive here as tasks. */
  readonly loop: EventLoop;
  readonly signals = new EventEmitter<SystemSignals>().setMaxListeners(0);
  readonly bundles = new BundleManager();
  readonly exitReasons = new ExitReasons();
  readonly processes = new ProcessManager(this);
  readonly missions = new Missions(this);
  readonly starter = new Starter(this);
  #configuration: Configuration;

  constructor(options: SystemOptions) {
    this.options = options;
    this.scheduler = options.scheduler;
    this.trace = options.trace;
    this.hooks = options.hooks;
    this.loop = options.scheduler.createLoop('the system');
    this.#configuration = options.configuration;
  }

  get configuration(): Configuration {
    return this.#configuration;
  }

  /** Installing a bundle name again replaces the app, and its data goes with it. */
  install(appPackage: AppPackage): InstalledApp {
    const previous = this.bundles.find(appPackage.project.app.bundleName);
    if (previous) this.uninstall(previous);
    return this.bundles.add(appPackage);
  }

  uninstall(app: InstalledApp): void {
    for (const process of this.processes.of(app)) process.exit('uninstalled');
    this.bundles.remove(app);
    this.signals.emit('uninstalled', app);
  }

  /** It records no exit reason, so the next launch reads NORMAL. */
  forceStop(app: InstalledApp): void {
    for (const process of this.processes.of(app)) process.exit('force-stopped');
  }

  /** What the low-memory killer does: no callbacks, and the recents entries stay. */
  killForMemory(app: InstalledApp): void {
    for (const process of this.processes.of(app)) {
      this.exitReasons.recordFor(process, ExitReason.RESOURCE_CONTROL, 'LowMemoryKill');
      process.exit('killed to free memory');
    }
  }

  updateConfiguration(change: ConfigurationChange): void {
    const configuration = { ...this.#configuration, ...change };
    this.#configuration = configuration;
    for (const process of this.processes.all) {
      process.realm.loop.post(() => process.configuration.receive(configuration));
    }
  }

  notifyMemoryLevel(level: number): void {
    for (const process of this.processes.all) process.realm.loop.post(() => process.notifyMemoryLevel(level));
  }

  diagnose(diagnostic: Diagnostic): void {
    this.trace.emit({ type: 'diagnostic', ...diagnostic });
  }

  dispose(): void {
    for (const process of this.processes.all) process.exit();
    this.loop.close();
    this.signals.emit('disposed');
  }
}
