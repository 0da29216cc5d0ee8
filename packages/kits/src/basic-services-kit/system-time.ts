import type { ModuleExports } from '@stagesim/kernel';
import { type ApiStyle, bindApis, defineApis, parameterError, type ThreadHost } from '@stagesim/sdk';

const SYSTEM_TIME_API: ApiStyle = { ordering: 'services' };
const NS_PER_MS = 1e6;
const TIME_TYPES: readonly unknown[] = [0, 1];

const inUnit = (ms: number, isNanoseconds: unknown): number => (isNanoseconds === true ? ms * NS_PER_MS : ms);

/** The zone that the app's `Date` works in. */
const timeZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** The device boots when it is created and never sleeps, so both kinds of uptime are virtual time. */
export function systemTime(host: ThreadHost): ModuleExports {
  const { realm } = host;
  const uptime = (isNanoseconds: unknown): number => inUnit(realm.loop.readClock(), isNanoseconds);
  const apis = defineApis(SYSTEM_TIME_API, {
    getCurrentTime: (isNanoseconds) => inUnit(realm.epochNow(), isNanoseconds),
    getRealTime: uptime,
    getRealActiveTime: uptime,
    getDate: () => new Date(realm.epochNow()),
    getTimezone: timeZone,
  });
  return bindApis(host, 'systemTime', apis);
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
