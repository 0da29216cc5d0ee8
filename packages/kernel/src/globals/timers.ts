import type { RealmContext } from '../context/context.ts';
import type { Realm } from '../realm/realm.ts';
import type { Cancel } from '../scheduler/event-loop.ts';
import { isFunction } from '../values/objects.ts';

const TIMERS_PER_INSTANT = 100;
/** V8 adds the name of the time zone, in the host's language. */
const ZONE_NAME = / \(.*\)$/;

/** Replaces `Date` with one that reads `epochNow`. It shares the prototype, so `instanceof` holds. */
export function installDate({ global, intrinsics, forward }: RealmContext, epochNow: () => number): void {
  const RealDate = intrinsics.Date;
  const VirtualDate = forward((_self, args, newTarget) => {
    if (!newTarget) return new RealDate(epochNow()).toString();
    return Reflect.construct(RealDate, args.length > 0 ? args : [epochNow()], newTarget);
  });
  Object.defineProperty(VirtualDate, 'name', { value: 'Date' });
  Object.assign(VirtualDate, {
    prototype: RealDate.prototype,
    now: forward(epochNow),
    parse: RealDate.parse,
    UTC: RealDate.UTC,
  });
  RealDate.prototype.constructor = VirtualDate;
  global.Date = VirtualDate as unknown as DateConstructor;

  // Follows JSDate::ToString and ToTimeString in arkcompiler_ets_runtime, js_date.cpp: both end at the offset.
  for (const name of ['toString', 'toTimeString'] as const) {
    const native = RealDate.prototype[name];
    RealDate.prototype[name] = forward((self) => native.call(self).replace(ZONE_NAME, '')) as () => string;
  }
}

/** Without a date, `Intl.DateTimeFormat` would format the host's present moment. */
export function withVirtualClock(
  intl: typeof Intl,
  { forward }: RealmContext,
  epochNow: () => number,
): typeof Intl {
  const { prototype } = intl.DateTimeFormat;
  const { formatToParts } = prototype;
  const boundFormatOf = Object.getOwnPropertyDescriptor(prototype, 'format')?.get as () => (
    date: unknown,
  ) => string;
  const dateIn = ([date]: unknown[]): unknown => (date === undefined ? epochNow() : date);
  Object.defineProperties(prototype, {
    format: { get: forward((self) => forward((_self, args) => boundFormatOf.call(self)(dateIn(args)))) },
    formatToParts: { value: forward((self, args) => Reflect.apply(formatToParts, self, [dateIn(args)])) },
  });
  return intl;
}

export function timerGlobals(realm: Realm): Record<string, unknown> {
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
