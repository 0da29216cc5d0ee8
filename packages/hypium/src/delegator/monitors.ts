// Follows IAbilityMonitor in ability_ability_runtime, iability_monitor.cpp.
import type { AbilityThread, AppProcess, StageThread } from '@stagesim/ability-runtime';
import { isRecord, type Task } from '@stagesim/kernel';
import { parameterError, string } from '@stagesim/sdk';

export const BAD_MONITOR = 'Parse param monitor failed, monitor must be Monitor.';
const DEFAULT_WAIT_MS = 5000;

/** For each callback of an ability, the monitor's callback that is called after it. */
const MONITOR_CALLBACKS: Readonly<Record<string, string>> = {
  onCreate: 'onAbilityCreate',
  onWindowStageCreate: 'onWindowStageCreate',
  onWindowStageRestore: 'onWindowStageRestore',
  onForeground: 'onAbilityForeground',
  onBackground: 'onAbilityBackground',
  onWindowStageDestroy: 'onWindowStageDestroy',
  onDestroy: 'onAbilityDestroy',
};

/** The app's monitor object, with its names as they were when it was first passed. */
interface Monitor {
  readonly source: object;
  readonly names: readonly string[];
  /** The latest ability or stage that it matched. A later wait gets it at once. */
  matched?: unknown;
  readonly waiters: Set<Task>;
}

/** The monitors of one kind, in the order in which they were added. */
class MonitorList {
  readonly #process: AppProcess;
  readonly #readNames: (source: Record<string, unknown>) => unknown[];
  readonly #known = new Map<unknown, Monitor>();
  readonly #added = new Set<Monitor>();

  constructor(process: AppProcess, readNames: (source: Record<string, unknown>) => unknown[]) {
    this.#process = process;
    this.#readNames = readNames;
  }

  /** Throws 401 if `source` is not a monitor. */
  read(source: unknown): Monitor {
    const known = this.#known.get(source);
    if (known) return known;
    if (!isRecord(source)) throw parameterError(BAD_MONITOR);
    const names = this.#readNames(source).map((name) => string(name, BAD_MONITOR));
    const monitor = { source, names, waiters: new Set<Task>() };
    this.#known.set(source, monitor);
    return monitor;
  }

  add(monitor: Monitor): void {
    this.#added.add(monitor);
  }

  remove(monitor: Monitor): void {
    this.#added.delete(monitor);
    this.#known.delete(monitor.source);
  }

  /** Adds the monitor too. `then` gets `undefined` if nothing matched in time. */
  wait(monitor: Monitor, timeoutMs: number, then: (matched: unknown) => void): void {
    this.add(monitor);
    if (monitor.matched) {
      then(monitor.matched);
      return;
    }
    const finish = (): void => {
      cancel();
      monitor.waiters.delete(finish);
      then(monitor.matched);
    };
    const cancel = this.#process.realm.loop.setTimer(timeoutMs > 0 ? timeoutMs : DEFAULT_WAIT_MS, finish);
    monitor.waiters.add(finish);
  }

  notify(instance: unknown, matches: (names: readonly string[]) => boolean, callback?: string): void {
    for (const monitor of [...this.#added].filter(({ names }) => matches(names))) {
      monitor.matched = instance;
      for (const finish of [...monitor.waiters]) finish();
      if (callback) this.#process.realm.callMethod(monitor.source, callback, instance);
    }
  }
}

/** What a monitor watches, as the delegator's method names spell it. */
export type MonitorKind = 'Ability' | 'AbilityStage';

/** A test process's monitors. They see the abilities and stages of that process alone. */
export class Monitors {
  readonly lists: Readonly<Record<MonitorKind, MonitorList>>;
  /** By the app's UIAbility object: each live ability, and the last callback that changed its state. */
  readonly seen = new Map<unknown, { thread: AbilityThread; state: string }>();

  constructor(process: AppProcess) {
    this.lists = {
      Ability: new MonitorList(process, ({ abilityName, moduleName }) => [
        abilityName,
        typeof moduleName === 'string' ? moduleName : '',
      ]),
      AbilityStage: new MonitorList(process, ({ moduleName, srcEntrance }) => [moduleName, srcEntrance]),
    };
    const { signals } = process.system;
    const onAbility = (thread: AbilityThread, callback: string): void => {
      if (thread.process === process) this.#abilityCalled(thread, callback);
    };
    const onStage = (stage: StageThread): void => {
      if (stage.process === process) this.#stageCreated(stage);
    };
    signals.on('abilityCallback', onAbility).on('stageCreated', onStage);
    process.signals.once('exit', () =>
      signals.off('abilityCallback', onAbility).off('stageCreated', onStage),
    );
  }

  #abilityCalled(thread: AbilityThread, callback: string): void {
    const { instance } = thread.callbacks;
    const reported = MONITOR_CALLBACKS[callback];
    if (!reported || !instance) return;
    if (!callback.startsWith('onWindowStage')) this.seen.set(instance, { thread, state: callback });
    const matches = ([abilityName, moduleName]: readonly string[]): boolean =>
      abilityName === thread.record.name && (moduleName === '' || moduleName === thread.module.name);
    this.lists.Ability.notify(instance, matches, reported);
    if (callback === 'onDestroy') this.seen.delete(instance);
  }

  /** A monitor matches only if it spells the stage's path exactly as the manifest does. */
  #stageCreated({ module: { name, raw }, callbacks: { instance } }: StageThread): void {
    const written = raw.srcEntry ?? raw.srcEntrance;
    if (instance)
      this.lists.AbilityStage.notify(
        instance,
        ([moduleName, path]) => moduleName === name && path === written,
      );
  }
}
