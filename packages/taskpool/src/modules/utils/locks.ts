// Follows AsyncLockManager in commonlibrary_ets_utils, async_lock_manager.cpp.
import { type Deferred, getOrCreate, isFunction, PlatformObject, type Realm } from '@stagesim/kernel';
import { BusinessError, parameterError, type ThreadHost } from '@stagesim/sdk';
import type { LockState, ProcessServices } from '../../protocol/jobs.ts';
import { definitionsOf } from '../../values/definitions.ts';
import { addMethods } from '../collections/realm-classes.ts';

const AsyncLockMode = { SHARED: 1, EXCLUSIVE: 2 } as const;
const NAMED = 'name:';

class AbortSignal extends PlatformObject {
  aborted = false;
  reason: unknown;
}

class AsyncLockOptions extends PlatformObject {
  isAvailable = false;
  signal: AbortSignal | null = null;
  timeout = 0;
}

/** An `AsyncLock`. Its fields cross threads with it, and `key` names the one lock behind all its replicas. */
interface Lock {
  name: string;
  key: string;
}

/** Calls `callback` and settles `result` with its outcome, once the lock has been released. */
function runLocked(realm: Realm, callback: () => unknown, release: () => void, result: Deferred): void {
  const settle = (how: 'resolve' | 'reject') => (outcome: unknown) => {
    release();
    result[how](outcome);
  };
  try {
    const value = callback();
    if (!realm.follow(value, settle('resolve'), settle('reject'))) settle('resolve')(value);
  } catch (error) {
    settle('reject')(error);
  }
}

function describeLock(name: string, { held, pending }: LockState): object {
  const infoOf = ({ isShared }: LockState['held'][number]): object => {
    return { name, mode: isShared ? AsyncLockMode.SHARED : AsyncLockMode.EXCLUSIVE, contextId: 0 };
  };
  return { held: Array.from(held, infoOf), pending: Array.from(pending, infoOf) };
}

/** `ArkTSUtils.locks` of one thread. */
export function createLocks({ realm }: ThreadHost, services: ProcessServices): object {
  let anonymous = 0;
  const AsyncLock = class extends realm.intrinsics.Object implements Lock {
    name = '';
    key = `${realm.origin.thread}:${++anonymous}`;
  };
  Object.defineProperty(AsyncLock, 'name', { value: 'AsyncLock' });
  definitionsOf(realm).add('sendable', AsyncLock, '@arkts.utils', 'AsyncLock');

  const requested = new Map<string, Lock>();
  addMethods(realm, AsyncLock, {
    request(name: string): Lock {
      return getOrCreate(requested, name, () => Object.assign(new AsyncLock(), { name, key: NAMED + name }));
    },
    query(name: string): object {
      const state = services.queryLocks().get(NAMED + name);
      if (!state && !requested.has(name)) throw new BusinessError(10200030, 'The lock does not exist.');
      return describeLock(name, state ?? { held: [], pending: [] });
    },
    queryAll(): object[] {
      return Array.from(services.queryLocks(), ([key, state]) =>
        describeLock(key.startsWith(NAMED) ? key.slice(NAMED.length) : '', state),
      );
    },
  });
  addMethods<Lock>(realm, AsyncLock.prototype, {
    lockAsync(callback: unknown, mode?: number, options?: AsyncLockOptions): Promise<unknown> {
      if (!isFunction(callback)) throw parameterError('The input parameters are invalid, Invalid callback.');
      const result = realm.defer();
      const acquired = services.acquireLock(this.key, {
        isShared: mode === AsyncLockMode.SHARED,
        ifAvailable: options?.isAvailable === true,
        timeoutMs: Number(options?.timeout ?? 0),
      });
      const onAcquired = (release: unknown): void => {
        const signal = options?.signal;
        const abort = (): never => {
          throw signal?.reason;
        };
        runLocked(realm, signal?.aborted ? abort : callback, release as () => void, result);
      };
      realm.follow(acquired, onAcquired, result.reject);
      return result.promise;
    },
  });
  return { AsyncLock, AsyncLockOptions, AbortSignal };
}
