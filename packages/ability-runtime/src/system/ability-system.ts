import { EventEmitter } from 'node:events';
import type { Diagnostic } from '@stagesim/events';
import type { AppLog, EventLoop, Instruments, Scheduler, Trace } from '@stagesim/kernel';
import type { AbilityThread } from '../app/ability-thread.ts';
import type { AppProcess } from '../app/app-process.ts';
import type { StageThread } from '../app/stage-thread.ts';
import { Accounts } from '../bundles/accounts.ts';
import type { BundleManager } from '../bundles/bundle-manager.ts';
import type { AppPackage, InstalledApp } from '../bundles/installed-app.ts';
import { type Configuration, type ConfigurationChange, changedKeys } from '../configuration.ts';
import { Peers } from '../distributed/peers.ts';
import { Extensions } from '../extensions/extensions.ts';
import type { RuntimeHooks } from '../hooks.ts';
import { ExitReason, ExitReasons } from './exit-reasons.ts';
import { Missions } from './missions.ts';
import { ProcessManager } from './process-manager.ts';
import { Starter } from './starter.ts';
import { SystemDialogs } from './system-dialogs.ts';

export interface SystemOptions {
  /** What paired devices know it as. */
  readonly name: string;
  readonly scheduler: Scheduler;
  readonly trace: Trace;
  readonly hooks: RuntimeHooks;
  readonly configuration: Configuration;
  /** What `Date.now()` gives at virtual time 0. */
  readonly epoch: number;
  /** The device's API level, if the user has chosen one. */
  readonly apiLevel?: number;
  readonly log: AppLog;
  readonly instruments: Instruments;
  readonly strict: boolean;
  /** Whether it runs AppServiceExtensionAbility, as only a 2-in-1 does. */
  readonly appServices: boolean;
  /** The user's own modules, by specifier. */
  readonly replacements: Readonly<Record<string, unknown>>;
}

/** For packages above that follow the device. Each is raised synchronously, after the fact. */
export interface SystemSignals {
  processStarted: [process: AppProcess];
  processExited: [process: AppProcess];
  /** To the foreground or to the background. */
  processMoved: [process: AppProcess];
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
  readonly accounts = new Accounts();
  readonly exitReasons = new ExitReasons();
  readonly processes = new ProcessManager(this);
  readonly missions = new Missions(this);
  readonly starter: Starter;
  readonly extensions = new Extensions(this);
  readonly dialogs = new SystemDialogs(this);
  readonly peers: Peers;
  /** What differs on each display but the built-in one. */
  readonly displays = new Map<number, ConfigurationChange>();
  /** System parameters that were set, over those that the phone comes with. */
  readonly parameters = new Map<string, string>();
  #configuration: Configuration;
  #nextInstanceId = 1;

  constructor(options: SystemOptions) {
    this.options = options;
    this.scheduler = options.scheduler;
    this.trace = options.trace;
    this.hooks = options.hooks;
    this.loop = options.scheduler.createLoop('the system');
    this.#configuration = options.configuration;
    this.starter = new Starter(this);
    this.peers = new Peers(this, options.name);
  }

  /** The apps of the account in the foreground. */
  get bundles(): BundleManager {
    return this.accounts.foreground;
  }

  get configuration(): Configuration {
    return this.#configuration;
  }

  newInstanceId(): number {
    return this.#nextInstanceId++;
  }

  /** Installing a bundle name again replaces the app, and its data goes with it. */
  install(appPackage: AppPackage): InstalledApp {
    const previous = this.bundles.find(appPackage.project.app.bundleName);
    if (previous) this.uninstall(previous);
    this.options.instruments.coverage?.addProgram(appPackage.program, appPackage.project.root);
    return this.accounts.install(appPackage);
  }

  /** For every account. */
  uninstall({ bundleName }: InstalledApp): void {
    for (const app of this.accounts.installationsOf(bundleName)) {
      app.account.remove(app);
      this.missions.removeCardsOf(app);
      for (const process of this.processes.of(app)) process.exit('uninstalled');
      this.signals.emit('uninstalled', app);
    }
  }

  /** The other account's abilities go to the background, and its processes live on. */
  switchAccount(accountId: number): void {
    if (accountId === this.bundles.accountId) return;
    this.missions.goHome();
    this.accounts.switchTo(accountId);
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

  /** A change of another display reaches only the abilities on it. */
  updateDisplay(displayId: number, change: ConfigurationChange): void {
    const before = { ...this.#configuration, ...this.displays.get(displayId) };
    this.displays.set(displayId, { ...this.displays.get(displayId), ...change });
    if (changedKeys(before, { ...before, ...change }).length === 0) return;
    for (const { thread } of this.missions.records) {
      if (thread?.displayId === displayId) thread.process.realm.loop.post(() => thread.updateDisplay());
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
    this.peers.setOnline(false);
    this.loop.close();
    this.signals.emit('disposed');
  }
}
