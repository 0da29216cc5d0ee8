import type { StartupRunEvent } from '@stagesim/events';
import { byteOrder, type Cancel, type Realm } from '@stagesim/kernel';
import type { BusinessError } from '@stagesim/sdk';
import type { RunConfig } from './config.ts';
import { type PendingTask, reportTimeout } from './diagnostics.ts';
import { StartupCode, startupError } from './errors.ts';
import type { Outcome, Task } from './tasks/task.ts';

export interface RunPlan {
  readonly id: number;
  readonly trigger: StartupRunEvent['trigger'];
  readonly tasks: readonly Task[];
  /** Reports what is wrong with the graph, and gives the error that the app gets for it. */
  validate(): BusinessError | undefined;
}

/** Resumes the launch, or settles the promise of `startupManager.run`. */
type Gate = (error: BusinessError | undefined) => void;

/** One scheduled graph. It follows the device's dispatcher step by step, as apps can see the order. */
export class Run {
  readonly validate: RunPlan['validate'];
  /** Called after the listener has heard of a timeout. */
  onTimeout: (() => void) | undefined;
  /** While it holds, no further task is started. */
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

  /** Ends a run whose graph is faulty: only the listener hears of it. */
  refuse(config: RunConfig, error: BusinessError): void {
    this.#announce(config);
    this.#complete(error);
  }

  /** Gives the error of a root that could not be started. Preloads have no gate. */
  start(config: RunConfig, gate?: Gate): BusinessError | undefined {
    this.#announce(config);
    this.#gate = gate;
    const { timeoutMs } = config;
    if (timeoutMs) this.#cancelTimeout = this.#realm.loop.setTimer(timeoutMs, () => this.#timeOut(timeoutMs));
    if (this.#waitedLeft === 0) this.#release(undefined);
    this.#isStartingRoots = true;
    const error = this.#startAll(this.#tasks.filter(({ plan }) => plan.dependencies.length === 0));
    this.#isStartingRoots = false;
    if (!error) return undefined;
    this.#complete(error);
    // The caller goes on by itself; a device would call the gate as well, and so create a stage twice.
    this.#gate = undefined;
    return error;
  }

  #announce(config: RunConfig): void {
    this.#config = config;
    this.#emit('started', { tasks: this.#tasks.map(({ plan }) => plan) });
  }

  #startAll(tasks: readonly Task[]): BusinessError | undefined {
    for (const task of tasks) {
      if (this.isStopped()) return startupError(StartupCode.timeout);
      const error = task.reach(this.#plan.id, (outcome) => this.#dispatch(task, outcome));
      if (error) return error;
    }
    return undefined;
  }

  #dispatch(task: Task, outcome: Outcome): void {
    // The device discards a completed run, but not before the call that starts its roots has returned.
    if (this.#isCompleted && !this.#isStartingRoots) return;
    const { name, waited } = task.plan;
    if ('error' in outcome) {
      const error = startupError(outcome.error.code as StartupCode, `${name}: ${outcome.error.message}`);
      this.#complete(error);
      this.#realm.loop.post(() => this.#release(error));
      return;
    }
    this.#unfinished.delete(task);
    // If a dependent cannot be started, the device loses count of this task.
    if (this.#startAll(this.#notifyDependents(name, outcome.value))) return;
    if (waited && --this.#waitedLeft === 0) this.#release(undefined);
    if (++this.#succeeded === this.#tasks.length) this.#complete(undefined);
  }

  /** Gives those that are now ready. */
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
    this.#complete(startupError(StartupCode.timeout));
    this.onTimeout?.();
  }

  #emit(state: StartupRunEvent['state'], more?: Pick<StartupRunEvent, 'tasks' | 'errorCode'>): void {
    const { id, trigger } = this.#plan;
    this.#realm.emit({ type: 'startupRun', run: id, trigger, state, ...more });
  }
}
