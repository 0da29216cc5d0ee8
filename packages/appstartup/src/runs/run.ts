// Follows StartupTaskDispatcher in ability_ability_runtime, startup_task_dispatcher.cpp, step by step,
// since an app can see the order.
import type { StartupRunEvent } from '@stagesim/events';
import { byteOrder, type Cancel, type Realm } from '@stagesim/kernel';
import { BusinessError } from '@stagesim/sdk';
import { startupError } from '../tasks/errors.ts';
import type { Task, TaskResult } from '../tasks/task.ts';
import type { RunConfig } from './config.ts';
import { type PendingTask, reportTimeout } from './diagnostics.ts';

export interface RunPlan {
  readonly id: number;
  readonly trigger: StartupRunEvent['trigger'];
  readonly tasks: readonly Task[];
  /** Reports what is wrong with the graph, and gives the error that the app gets for it. */
  validate(): BusinessError | undefined;
}

/** Resumes the launch, or settles the promise of `startupManager.run`. */
type Gate = (error: BusinessError | undefined) => void;

/** One scheduled graph of tasks: a phase of a launch, one call of `startupManager.run`, or the preloads. */
export class Run {
  readonly validate: RunPlan['validate'];
  /** Called after the listener has heard of a timeout. */
  onTimeout: (() => void) | undefined;
  /** While it gives true, no further task is started. */
  isStopped: () => boolean = () => false;
  readonly #realm: Realm;
  readonly #plan: RunPlan;
  readonly #tasks: readonly Task[];
  readonly #dependents = new Map<string, Task[]>();
  /** For each task that has not succeeded in this run, the dependencies that it still waits for. */
  readonly #unfinished = new Map<Task, string[]>();
  #waitedLeft = 0;
  #succeeded = 0;
  #config: RunConfig = {};
  #gate: Gate | undefined;
  #cancelTimeout: Cancel | undefined;
  #isCompleted = false;
  #isReleased = false;
  #isStartingRoots = false;

  constructor(realm: Realm, plan: RunPlan) {
    this.validate = plan.validate;
    this.#realm = realm;
    this.#plan = plan;
    this.#tasks = plan.tasks.toSorted((left, right) => byteOrder(left.plan.name, right.plan.name));
    for (const task of this.#tasks) {
      const { dependencies, waited } = task.plan;
      this.#unfinished.set(task, [...dependencies]);
      if (waited) this.#waitedLeft += 1;
      for (const name of dependencies)
        this.#dependents.set(name, [...(this.#dependents.get(name) ?? []), task]);
    }
  }

  get isReleased(): boolean {
    return this.#isReleased;
  }

  get pending(): PendingTask[] {
    return Array.from(this.#unfinished, ([task, waitsFor]) => ({ task, waitsFor }));
  }

  /** Ends a run whose graph has an error: only the listener hears of it. */
  refuse(config: RunConfig, error: BusinessError): void {
    this.#begin(config);
    this.#complete(error);
  }

  /**
   * Starts the roots, which are the tasks with no dependency. Gives the error if one cannot be started.
   * Preloads have no gate.
   */
  start(config: RunConfig, gate?: Gate): BusinessError | undefined {
    this.#begin(config);
    this.#gate = gate;
    const { timeoutMs } = config;
    if (timeoutMs) this.#cancelTimeout = this.#realm.loop.setTimer(timeoutMs, () => this.#timeOut(timeoutMs));
    if (this.#waitedLeft === 0) this.#release(undefined);
    this.#isStartingRoots = true;
    const error = this.#startAll(this.#tasks.filter(({ plan }) => plan.dependencies.length === 0));
    this.#isStartingRoots = false;
    if (!error) return undefined;
    this.#complete(error);
    // The caller handles the error and resumes the launch. A device opens the gate too, and so creates
    // the stage twice, which is not copied.
    this.#gate = undefined;
    return error;
  }

  #begin(config: RunConfig): void {
    this.#config = config;
    this.#emit('started', { tasks: this.#tasks.map(({ plan }) => plan) });
  }

  #startAll(tasks: readonly Task[]): BusinessError | undefined {
    for (const task of tasks) {
      if (this.isStopped()) return startupError('timeout');
      const error = task.startOrJoin(this.#plan.id, (result) => this.#dispatch(task, result));
      if (error) return error;
    }
    return undefined;
  }

  #dispatch(task: Task, result: TaskResult): void {
    // The device discards a completed run, but not before the call that starts its roots has returned.
    if (this.#isCompleted && !this.#isStartingRoots) return;
    const { name, waited } = task.plan;
    if ('error' in result) {
      const error = new BusinessError(result.error.code, `${name}: ${result.error.message}`);
      this.#complete(error);
      this.#realm.loop.post(() => this.#release(error));
      return;
    }
    this.#unfinished.delete(task);
    // If a dependent cannot be started, a device does not count this task as done, so the run times out.
    if (this.#startAll(this.#notifyDependents(name, result.value))) return;
    if (waited && --this.#waitedLeft === 0) this.#release(undefined);
    if (++this.#succeeded === this.#tasks.length) this.#complete(undefined);
  }

  /** Gives the dependents that now wait for nothing. */
  #notifyDependents(name: string, result: unknown): Task[] {
    return (this.#dependents.get(name) ?? []).filter((dependent) => {
      dependent.onDependencyCompleted(name, result);
      const waitsFor = this.#unfinished.get(dependent) ?? [];
      waitsFor.splice(waitsFor.indexOf(name), 1);
      return waitsFor.length === 0;
    });
  }

  #release(error: BusinessError | undefined): void {
    if (this.#isReleased || !this.#gate) return;
    this.#isReleased = true;
    this.#emit('released', error && { errorCode: error.code });
    this.#gate(error);
  }

  #complete(error: BusinessError | undefined): void {
    if (this.#isCompleted) return;
    this.#isCompleted = true;
    this.#cancelTimeout?.();
    this.#emit('completed', error && { errorCode: error.code });
    this.#realm.callMethod(this.#config.listener, 'onCompleted', error ?? null);
  }

  #timeOut(timeoutMs: number): void {
    const neverSettles = this.#plan.trigger === 'manual' && !this.#isReleased;
    reportTimeout(this.#realm, timeoutMs, this.pending, neverSettles);
    this.#complete(startupError('timeout'));
    this.onTimeout?.();
  }

  #emit(state: StartupRunEvent['state'], more?: Pick<StartupRunEvent, 'tasks' | 'errorCode'>): void {
    const { id, trigger } = this.#plan;
    this.#realm.emit({ type: 'startupRun', run: id, trigger, state, ...more });
  }
}
