// Follows TaskPool in commonlibrary_ets_utils, taskpool.cpp.
import { isRecord, PlatformObject } from '@stagesim/kernel';
import { parameterError, type ThreadHost } from '@stagesim/sdk';
import type { ThreadApi } from '../../protocol/jobs.ts';
import { Group, Sequence } from './batches.ts';
import { taskpoolError } from './errors.ts';
import { createTaskClass, isConcurrent, readCall, recordOf, requireTask } from './task-class.ts';
import { TaskRecord, type Wait } from './task-record.ts';

const Priority = { HIGH: 0, MEDIUM: 1, IDLE: 3 } as const;

const groups = new WeakMap<object, Group>();

function checkedDelay(value: unknown, error: 'negativeDelay' | 'negativePeriod'): number {
  if (typeof value !== 'number')
    throw parameterError('Parameter error. The type of the first param must be number.');
  if (value < 0) throw taskpoolError(error);
  return value;
}

/** `@ohos.taskpool` of one thread. A pool thread has it too, for nested tasks. */
export function createTaskpool(host: ThreadHost, thread: ThreadApi): object {
  const { realm, platform } = host;
  const byId: TaskRecord[] = [];
  const sequences = new Map<unknown, Sequence>();
  const Task = createTaskClass(host, thread, byId);
  const recordFor = (args: unknown[]): TaskRecord =>
    recordOf(args[0]) ?? new TaskRecord(host, thread.services, readCall(realm, args));

  const priorityOf = (given: unknown): number => {
    if (isRecord(given) && given.timeout) platform.reportUnsimulated('@ohos.taskpool.Configs.timeout');
    const priority = (isRecord(given) ? given.priority : given) ?? Priority.MEDIUM;
    if (typeof priority === 'number' && priority >= Priority.HIGH && priority <= Priority.IDLE)
      return priority;
    throw parameterError('Parameter error. The priority value is wrong.');
  };

  const execute = (record: TaskRecord, priority: unknown, wait?: Wait): Promise<unknown> => {
    if (record.use === 'periodic') throw taskpoolError('periodicAgain');
    if (record.use && record.use !== 'plain')
      throw parameterError(`Parameter error. The task belongs to a ${record.use}.`);
    const job = record.prepare(priorityOf(priority));
    const deferred = realm.defer();
    record.use = 'plain';
    record.execute(job, deferred, wait);
    return deferred.promise;
  };

  class TaskGroup extends PlatformObject {
    name: unknown;

    constructor(name: unknown = '') {
      super();
      this.name = name;
      groups.set(this, new Group());
    }

    addTask(...args: unknown[]): void {
      groups.get(this)?.add(recordFor(args));
    }
  }

  class SequenceRunner extends PlatformObject {
    readonly #sequence: Sequence;

    constructor(...args: unknown[]) {
      super();
      const name = typeof args[0] === 'string' ? args.shift() : undefined;
      this.#sequence = sequences.get(name) ?? new Sequence(priorityOf(args[0]));
      if (name !== undefined) sequences.set(name, this.#sequence);
    }

    execute(task: unknown): Promise<unknown> {
      return this.#sequence.execute(realm, requireTask(task));
    }
  }

  return {
    Task,
    LongTask: class LongTask extends Task {},
    GenericsTask: class GenericsTask extends Task {},
    TaskGroup,
    SequenceRunner,
    isConcurrent: (func: unknown) => isConcurrent(realm, func),
    execute(...args: unknown[]): Promise<unknown> {
      const group = groups.get(args[0] as object);
      if (group) return group.execute(realm, priorityOf(args[1]));
      return execute(recordFor(args), recordOf(args[0]) ? args[1] : undefined);
    },
    executeDelayed(delay: unknown, task: unknown, priority?: unknown): Promise<unknown> {
      const delayMs = checkedDelay(delay, 'negativeDelay');
      return execute(requireTask(task), priority, (start) => realm.loop.setTimer(delayMs, start));
    },
    executePeriodically(period: unknown, task: unknown, priority?: unknown): void {
      const periodMs = Math.max(1, checkedDelay(period, 'negativePeriod'));
      const record = requireTask(task);
      if (record.use !== undefined) throw taskpoolError('alreadyExecuted');
      const job = record.prepare(priorityOf(priority));
      const ignore = (): void => undefined;
      const repeat = (): void => {
        record.stopRepeating = realm.loop.setTimer(periodMs, () => {
          repeat();
          record.execute(job, { resolve: ignore, reject: ignore });
        });
      };
      record.use = 'periodic';
      repeat();
    },
    cancel(target: unknown): void {
      const group = groups.get(target as object);
      if (group) {
        group.cancel();
        return;
      }
      const record = typeof target === 'number' ? byId[target - 1] : requireTask(target);
      if (!record?.isActive) throw taskpoolError('noTaskToCancel');
      // The SDK lists this error up to API 17, but TaskManager::CancelTask in commonlibrary_ets_utils throws it only at 9.
      if (host.apiLevel <= 9 && record.isRunning) throw taskpoolError('runningTask');
      record.cancel();
    },
    // On a device this only allows the thread to be released. Ours last as long as their process.
    terminateTask: (task: unknown) => void requireTask(task),
  };
}
