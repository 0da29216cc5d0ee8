import type { Cancel } from '../scheduler/event-loop.ts';
import { isFunction } from '../values/objects.ts';
import type { GlobalsOwner } from './owner.ts';

const TIMERS_PER_INSTANT = 100;

export function timerGlobals(realm: GlobalsOwner): Record<string, unknown> {
  const pending = new Map<unknown, Cancel>();
  let nextId = 1;
  let lastFiredAt: number | undefined;
  let firedThisInstant = 0;

  // Timers take time on a device. Without this, polling with zero delays would stop the clock.
  const effectiveDelay = (delay: unknown, repeats: boolean): number => {
    const ms = Math.trunc(Number(delay));
    if (ms > 0) return ms;
    return repeats || (lastFiredAt === realm.loop.now() && firedThisInstant >= TIMERS_PER_INSTANT) ? 1 : 0;
  };

  const start = (
    repeats: boolean,
    callback: unknown,
    delay: unknown,
    args: unknown[],
  ): number | undefined => {
    if (!isFunction(callback)) return undefined;
    const id = nextId++;
    let wasSlowed = false;
    const arm = (): void => {
      const ms = effectiveDelay(delay, repeats);
      wasSlowed = !repeats && ms > 0 && !(Number(delay) >= 1);
      pending.set(id, realm.loop.setTimer(ms, fire));
    };
    const fire = (): void => {
      firedThisInstant = lastFiredAt === realm.loop.now() ? firedThisInstant + 1 : 0;
      // A chain that has been slowed stays slow.
      if (wasSlowed) firedThisInstant = TIMERS_PER_INSTANT;
      lastFiredAt = realm.loop.now();
      if (repeats) arm();
      else pending.delete(id);
      realm.call(callback, undefined, ...args);
    };
    arm();
    return id;
  };

  const clear = (id: unknown): void => {
    pending.get(id)?.();
    pending.delete(id);
  };

  return {
    setTimeout: (callback: unknown, delay: unknown, ...args: unknown[]) =>
      start(false, callback, delay, args),
    setInterval: (callback: unknown, delay: unknown, ...args: unknown[]) =>
      start(true, callback, delay, args),
    clearTimeout: clear,
    clearInterval: clear,
  };
}
