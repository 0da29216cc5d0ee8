import type { Cancel, Deferred } from '@stagesim/kernel';
import { BusinessError, type ThreadHost } from '@stagesim/sdk';
import { CANCELED, type Job, type JobControl, type ProcessServices } from '../../protocol/jobs.ts';
import { type CloneOptions, cloneForThread } from '../../values/clone.ts';
import { taskpoolError } from './errors.ts';

export type TaskEvent =
  'onEnqueued' | 'onStartExecution' | 'onExecutionSucceeded' | 'onExecutionFailed' | 'onReceiveData';

/** The fields of a `taskpool.Task` that the app may read and write. */
export interface TaskFields {
  name: string;
  function: unknown;
  arguments: unknown[] | undefined;
  totalDuration: number;
}

/**
 * Delays an execution. It calls `start` when the moment has come, and may return a way to cancel the wait.
 */
export type Wait = (start: () => void) => Cancel | undefined;

export type Settlers = Pick<Deferred, 'resolve' | 'reject'>;

interface Execution {
  cancel(): void;
  control?: JobControl;
  hasStarted?: boolean;
}

/** The state of a `taskpool.Task`, or of one `execute(func)`. */
export class TaskRecord {
  readonly listeners: Partial<Record<TaskEvent, unknown>> = {};
  readonly dependencies = new Set<TaskRecord>();
  /** Buffers are transferred unless one of these lists says otherwise. */
  transferList: readonly unknown[] | undefined;
  cloneList: readonly unknown[] = [];
  /** How it was first handed over, or put in a group. */
  use: 'plain' | 'group' | 'sequence' | 'periodic' | undefined;
  /** Ends a periodic task. */
  stopRepeating: Cancel | undefined;
  readonly #host: ThreadHost;
  readonly #services: ProcessServices;
  readonly #fields: TaskFields;
  readonly #executions = new Set<Execution>();
  readonly #onEnd = new Set<() => void>();
  #hasEnded = false;

  constructor(host: ThreadHost, services: ProcessServices, fields: TaskFields) {
    this.#host = host;
    this.#services = services;
    this.#fields = fields;
  }

  get isActive(): boolean {
    return this.#executions.size > 0 || this.stopRepeating !== undefined;
  }

  get isRunning(): boolean {
    return [...this.#executions].some(({ hasStarted }) => hasStarted);
  }

  get isDone(): boolean {
    return this.#hasEnded && !this.isActive;
  }

  dependsOn(other: TaskRecord): boolean {
    return this === other || [...this.dependencies].some((dependency) => dependency.dependsOn(other));
  }

  acceptData(callback: unknown): void {
    this.listeners.onReceiveData = callback;
    for (const { control } of this.#executions) control?.acceptData();
  }

  /** Makes a job with a copy of the arguments as they are now. Throws if they cannot cross threads. */
  prepare(priority: number): Job {
    const { transferList, cloneList } = this;
    if (transferList?.some((buffer) => cloneList.includes(buffer)))
      throw taskpoolError('transferredAndCloned');
    const options: CloneOptions = {
      transfers: (buffer) => transferList?.includes(buffer) ?? !cloneList.includes(buffer),
      copies: (sendable) => cloneList.includes(sendable),
    };
    const { name, function: callee, arguments: args = [] } = this.#fields;
    const at = this.#host.realm.callerLocation();
    const copies = cloneForThread(this.#host, [...args], options);
    return { label: `task "${name}"`, at, callee, args: copies, priority };
  }

  execute(job: Job, settlers: Settlers, wait: Wait = (start) => this.#afterDependencies(start)): void {
    const { realm } = this.#host;
    const queuedAt = realm.loop.now();
    const end = (how: 'resolve' | 'reject', value: unknown): void => {
      if (!this.#executions.delete(execution)) return;
      this.#hasEnded = true;
      this.#fields.totalDuration = realm.loop.now() - queuedAt;
      if (how === 'resolve') this.#notify('onExecutionSucceeded');
      else this.#notify('onExecutionFailed', value);
      settlers[how](value);
      for (const listener of [...this.#onEnd]) listener();
    };
    let cancelWait: Cancel | undefined;
    const execution: Execution = {
      cancel() {
        cancelWait?.();
        if (execution.control) execution.control.cancel();
        else realm.loop.post(() => end('reject', new BusinessError(0, CANCELED)));
      },
    };
    this.#executions.add(execution);
    cancelWait = wait(() => this.#submit(job, execution, end));
  }

  cancel(): void {
    this.stopRepeating?.();
    this.stopRepeating = undefined;
    for (const execution of this.#executions) execution.cancel();
  }

  #submit(job: Job, execution: Execution, end: (how: 'resolve' | 'reject', value: unknown) => void): void {
    execution.control = this.#services.submit(job, {
      onStart: () => {
        execution.hasStarted = true;
        this.#notify('onStartExecution');
      },
      onData: (args) => this.#notify('onReceiveData', ...args),
      onSuccess: (value) => end('resolve', value),
      onFailure: (error) => end('reject', error),
    });
    if (this.listeners.onReceiveData) execution.control.acceptData();
    this.#notify('onEnqueued');
  }

  #afterDependencies(start: () => void): Cancel {
    const dependencies = [...this.dependencies];
    const stop = (): void => {
      for (const dependency of dependencies) dependency.#onEnd.delete(check);
    };
    const check = (): void => {
      if (!dependencies.every(({ isDone }) => isDone)) return;
      stop();
      start();
    };
    for (const dependency of dependencies) dependency.#onEnd.add(check);
    check();
    return stop;
  }

  #notify(event: TaskEvent, ...args: unknown[]): void {
    this.#host.realm.call(this.listeners[event], undefined, ...args);
  }
}
