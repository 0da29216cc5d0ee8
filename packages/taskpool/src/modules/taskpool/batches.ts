import type { Realm } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { taskpoolError } from './errors.ts';
import type { TaskRecord, Wait } from './task-record.ts';

/** Marks a task as part of a group or a sequence, after which it cannot be used in another way. */
function claim(record: TaskRecord, use: 'group' | 'sequence'): TaskRecord {
  if (record.dependencies.size > 0) throw taskpoolError('dependentNotAllowed');
  if (record.use !== undefined)
    throw parameterError(`Parameter error. The task is in use, so it cannot join a ${use}.`);
  record.use = use;
  return record;
}

/** The state of a `taskpool.TaskGroup`. */
export class Group {
  readonly #members: TaskRecord[] = [];

  add(record: TaskRecord): void {
    this.#members.push(claim(record, 'group'));
  }

  /** Settles once all have ended: with their results in order, or with the first error. */
  execute(realm: Realm, priority: number): Promise<unknown> {
    const jobs = this.#members.map((member) => [member, member.prepare(priority)] as const);
    const { promise, resolve, reject } = realm.defer();
    const results: unknown[] = [];
    const errors: unknown[] = [];
    let left = jobs.length;
    const ended = (): void => {
      if (--left > 0) return;
      if (errors.length > 0) reject(errors[0]);
      else resolve(results);
    };
    if (jobs.length === 0) resolve(results);
    jobs.forEach(([member, job], index) => {
      member.execute(job, {
        resolve(value) {
          results[index] = value;
          ended();
        },
        reject(error) {
          errors.push(error);
          ended();
        },
      });
    });
    return promise;
  }

  cancel(): void {
    if (!this.#members.some(({ isActive }) => isActive)) throw taskpoolError('noGroupToCancel');
    for (const member of this.#members) member.cancel();
  }
}

/** The state of a `taskpool.SequenceRunner`: each task starts when the one before it has ended. */
export class Sequence {
  readonly #priority: number;
  /** The function that starts each task. The first one has been called. */
  readonly #queue: (() => void)[] = [];

  constructor(priority: number) {
    this.#priority = priority;
  }

  execute(realm: Realm, record: TaskRecord): Promise<unknown> {
    const job = record.prepare(this.#priority);
    const { promise, resolve, reject } = realm.defer();
    let ownStart: () => void;
    const leave = (): void => {
      const index = this.#queue.indexOf(ownStart);
      if (index >= 0) this.#queue.splice(index, 1);
      if (index === 0) this.#queue[0]?.();
    };
    const leaving = (settle: (value: unknown) => void) => (value: unknown) => {
      leave();
      settle(value);
    };
    const waitInQueue: Wait = (start) => {
      ownStart = start;
      if (this.#queue.push(start) === 1) start();
      return () => {
        if (this.#queue[0] !== start) leave();
      };
    };
    const settlers = { resolve: leaving(resolve), reject: leaving(reject) };
    claim(record, 'sequence').execute(job, settlers, waitInQueue);
    return promise;
  }
}
