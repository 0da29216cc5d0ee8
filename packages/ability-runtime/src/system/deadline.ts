import type { Cancel, Task } from '@stagesim/kernel';
import type { IAbilityManager } from '../interfaces/ability-manager.ts';

/** In milliseconds, as on a release build of a phone. */
export const Timeout = {
  load: 10_000,
  foreground: 5000,
  background: 3000,
  terminate: 10_000,
  forcedCleanup: 3000,
  acceptWant: 3000,
  acceptWantOverall: 10_000,
  forcedRemoval: 500,
} as const;

/**
 * Gives an app `limitMs` to answer. The system's reaction takes a moment, so what the app has due at
 * that very instant, such as an AppStartup timeout of the same length, still runs first.
 */
export function setDeadline({ loop }: IAbilityManager, limitMs: number, onExpiry: Task): Cancel {
  const dueAt = loop.now() + limitMs;
  let cancelled = false;
  const expire = (): void => {
    if (!cancelled) onExpiry();
  };
  const cancelTimer = loop.setTimer(limitMs, () =>
    loop.now() > dueAt ? expire() : loop.post(expire, 'idle'),
  );
  return () => {
    cancelled = true;
    cancelTimer();
  };
}
