import { isFunction, type ModuleExports } from '@stagesim/kernel';
import type { ThreadHost } from '@stagesim/sdk';
import { answerLater, parameterError } from '@stagesim/sdk';

const NS_PER_MS = 1e6;
const TIME_TYPES: readonly unknown[] = [0, 1];

const inUnit = (ms: number, isNanoseconds: unknown): number => (isNanoseconds === true ? ms * NS_PER_MS : ms);

/** The zone that the app's `Date` works in. */
const timeZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The device boots when it is created and never sleeps, so both kinds of uptime are virtual time. */
export function systemTime({ realm }: ThreadHost): ModuleExports {
  const later =
    (name: string, read: (isNanoseconds: unknown) => unknown) =>
    (...args: unknown[]): unknown =>
      answerLater(realm, name, args.find(isFunction), () => read(args[0]));
  const uptime = (isNanoseconds: unknown): number => inUnit(realm.loop.readClock(), isNanoseconds);
  return {
    getCurrentTime: later('getCurrentTime', (isNanoseconds) => inUnit(realm.epochNow(), isNanoseconds)),
    getRealTime: later('getRealTime', uptime),
    getRealActiveTime: later('getRealActiveTime', uptime),
    getDate: later('getDate', () => new Date(realm.epochNow())),
    getTimezone: later('getTimezone', timeZone),
  };
}

export function systemDateTime(host: ThreadHost): ModuleExports {
  const { realm } = host;
  return {
    ...systemTime(host),
    getTime: (isNanoseconds: unknown) => inUnit(realm.epochNow(), isNanoseconds),
    getTimezoneSync: timeZone,
    getUptime(timeType: unknown, isNanoseconds: unknown): number {
      if (!TIME_TYPES.includes(timeType)) throw parameterError();
      return inUnit(realm.loop.readClock(), isNanoseconds);
    },
  };
}
