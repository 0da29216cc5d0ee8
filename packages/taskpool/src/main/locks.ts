import { type Cancel, type Deferred, getOrCreate, type Realm } from '@stagesim/kernel';
import { BusinessError } from '@stagesim/sdk';
import type { LockRequest, LockState } from '../protocol/jobs.ts';

/** One request for a lock. */
interface Claim {
  readonly isShared: boolean;
  readonly deferred: Deferred;
  cancelTimeout?: Cancel;
}

interface Lock {
  readonly held: Set<Claim>;
  readonly pending: Set<Claim>;
}

/** The asynchronous locks of one process. Claims are granted in the order they were made. */
export class Locks {
  readonly #realm: Realm;
  readonly #locks = new Map<string, Lock>();

  constructor(realm: Realm) {
    this.#realm = realm;
  }

  acquire(key: string, { isShared, ifAvailable, timeoutMs }: LockRequest): Promise<unknown> {
    const { loop } = this.#realm;
    const lock = getOrCreate(this.#locks, key, () => ({ held: new Set<Claim>(), pending: new Set<Claim>() }));
    const claim: Claim = { isShared, deferred: this.#realm.defer() };
    const refuse = (error: unknown): void => {
      lock.pending.delete(claim);
      claim.deferred.reject(error);
      this.#grant(lock);
    };
    lock.pending.add(claim);
    this.#grant(lock);
    if (lock.held.has(claim)) return claim.deferred.promise;
    const timeOut = (): void => refuse(new BusinessError(10200031, 'Timeout exceeded.'));
    if (ifAvailable) refuse('The lock is acquired');
    else if (timeoutMs > 0) claim.cancelTimeout = loop.setTimer(timeoutMs, timeOut);
    return claim.deferred.promise;
  }

  query(): Map<string, LockState> {
    const modesOf = (claims: Set<Claim>) => Array.from(claims, ({ isShared }) => ({ isShared }));
    const stateOf = ({ held, pending }: Lock) => ({ held: modesOf(held), pending: modesOf(pending) });
    return new Map(Array.from(this.#locks, ([key, lock]) => [key, stateOf(lock)]));
  }

  #grant(lock: Lock): void {
    for (const claim of lock.pending) {
      const [holder] = lock.held;
      if (holder && !(holder.isShared && claim.isShared)) return;
      lock.pending.delete(claim);
      lock.held.add(claim);
      claim.cancelTimeout?.();
      const release = (): void => {
        lock.held.delete(claim);
        this.#grant(lock);
      };
      this.#realm.loop.post(() => claim.deferred.resolve(release));
    }
  }
}
