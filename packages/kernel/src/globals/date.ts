import type { RealmContext } from '../context/context.ts';

type Format = (date: unknown) => string;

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
export function withVirtualClock(intl: typeof Intl, context: RealmContext, now: () => number): typeof Intl {
  const { forward } = context;
  const { prototype } = intl.DateTimeFormat;
  const { formatToParts } = prototype;
  const boundFormatOf = Object.getOwnPropertyDescriptor(prototype, 'format')?.get as () => Format;
  const dateIn = ([date]: unknown[]): unknown => (date === undefined ? now() : date);
  Object.defineProperties(prototype, {
    format: { get: forward((self) => forward((_self, args) => boundFormatOf.call(self)(dateIn(args)))) },
    formatToParts: { value: forward((self, args) => Reflect.apply(formatToParts, self, [dateIn(args)])) },
  });
  return intl;
}
