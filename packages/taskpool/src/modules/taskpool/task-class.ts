// Follows Task in commonlibrary_ets_utils, task.cpp.
import { isFunction, PlatformObject, type Realm } from '@stagesim/kernel';
import { parameterError, type ThreadHost } from '@stagesim/sdk';
import type { ThreadApi } from '../../protocol/jobs.ts';
import { definitionsOf } from '../../values/definitions.ts';
import { taskpoolError } from './errors.ts';
import { type TaskEvent, type TaskFields, TaskRecord } from './task-record.ts';

type TaskClass = new (...args: unknown[]) => PlatformObject;

const records = new WeakMap<object, TaskRecord>();

export const recordOf = (task: unknown): TaskRecord | undefined => records.get(task as object);

export function requireTask(task: unknown): TaskRecord {
  const record = recordOf(task);
  if (!record) throw parameterError('Parameter error. The type of the param must be task.');
  return record;
}

export const isConcurrent = (realm: Realm, func: unknown): boolean =>
  definitionsOf(realm).of(func)?.kind === 'concurrent';

/** Reads `(func, ...args)` or `(name, func, ...args)`. */
export function readCall(realm: Realm, given: unknown[]): TaskFields {
  const name = typeof given[0] === 'string' ? given[0] : undefined;
  const [func, ...args] = given.slice(name === undefined ? 0 : 1);
  if (!isFunction(func)) throw parameterError('Parameter error. The type of the param must be function.');
  if (!isConcurrent(realm, func)) throw taskpoolError('notConcurrent');
  return { name: name ?? func.name, function: func, arguments: args, totalDuration: 0 };
}

function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw parameterError('Parameter error. The type of the param must be array.');
  return [...value];
}

function listen(task: object, event: TaskEvent, callback: unknown): void {
  const record = requireTask(task);
  if (!isFunction(callback)) throw parameterError('Parameter error. The type of the param must be function.');
  if (record.use !== undefined && record.use !== 'group') throw taskpoolError('lateListener');
  record.listeners[event] = callback;
}

/** `taskpool.Task` of one thread. `byId` is filled with its instances. */
export function createTaskClass(host: ThreadHost, thread: ThreadApi, byId: TaskRecord[]): TaskClass {
  const { services, currentJob } = thread;
  return class Task extends PlatformObject {
    static override readonly api: string = '@ohos.taskpool.Task';
    readonly taskId: number;
    /** Computing takes no virtual time. */
    readonly cpuDuration = 0;
    declare totalDuration: number;

    constructor(...args: unknown[]) {
      super();
      const record = new TaskRecord(host, services, Object.assign(this, readCall(host.realm, args)));
      records.set(this, record);
      this.taskId = byId.push(record);
    }

    static isCanceled(): boolean {
      return currentJob?.()?.isCanceled() ?? false;
    }

    static sendData(...args: unknown[]): void {
      if (!currentJob) throw taskpoolError('notOnPool');
      const job = currentJob();
      if (!job) throw taskpoolError('notInTask');
      if (!job.sendData(args)) throw taskpoolError('noReceiver');
    }

    get ioDuration(): number {
      return this.totalDuration;
    }

    setTransferList(buffers: unknown = []): void {
      requireTask(this).transferList = listOf(buffers);
    }

    setCloneList(values: unknown): void {
      requireTask(this).cloneList = listOf(values);
    }

    onReceiveData(callback?: unknown): void {
      requireTask(this).acceptData(callback);
    }

    addDependency(...tasks: unknown[]): void {
      const record = requireTask(this);
      for (const dependency of tasks.map(requireTask)) {
        const uses = [record.use, dependency.use];
        if (uses.includes('periodic')) throw taskpoolError('periodicDependency');
        if (uses.some(Boolean))
          throw parameterError('Parameter error. An executed or grouped task cannot have a dependency.');
        if (dependency.dependsOn(record)) throw taskpoolError('circularDependency');
        record.dependencies.add(dependency);
      }
    }

    removeDependency(...tasks: unknown[]): void {
      for (const dependency of tasks.map(requireTask)) {
        if (!requireTask(this).dependencies.delete(dependency)) throw taskpoolError('noSuchDependency');
      }
    }

    onEnqueued(callback: unknown): void {
      listen(this, 'onEnqueued', callback);
    }

    onStartExecution(callback: unknown): void {
      listen(this, 'onStartExecution', callback);
    }

    onExecutionSucceeded(callback: unknown): void {
      listen(this, 'onExecutionSucceeded', callback);
    }

    onExecutionFailed(callback: unknown): void {
      listen(this, 'onExecutionFailed', callback);
    }

    isDone(): boolean {
      return requireTask(this).isDone;
    }
  };
}
