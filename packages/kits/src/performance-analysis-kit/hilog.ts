// Follows ParseLogContent and HilogImpl in hiviewdfx_hilog, hilog_napi_base.cpp.
import type { LogLevel } from '@stagesim/events';
import { type ModuleExports, textOf } from '@stagesim/kernel';
import type { ThreadHost } from '@stagesim/sdk';

const LEVELS: Record<number, LogLevel> = { 3: 'debug', 4: 'info', 5: 'warn', 6: 'error', 7: 'fatal' };
const MAX_APP_DOMAIN = 0xffff;

/** The argument types that each specifier prints. Any other is consumed and prints nothing. */
const ACCEPTED: Record<string, readonly string[]> = {
  d: ['number', 'bigint'],
  i: ['number', 'bigint'],
  s: ['string', 'boolean', 'undefined', 'null'],
  o: ['object', 'function', 'undefined', 'null'],
  O: ['object', 'function', 'undefined', 'null'],
};

function printArgument(value: unknown): string {
  if (typeof value !== 'object' || value === null) return textOf(value);
  try {
    return JSON.stringify(value);
  } catch {
    return textOf(value);
  }
}

/** Formats as the device does: only `{public}` arguments show, and spare specifiers stay as written. */
export function formatHilog(format: string, args: readonly unknown[]): string {
  let next = 0;
  return format.replace(/%(?:\{(public|private)\})?([disoO%])?/g, (whole, privacy, kind?: string) => {
    if (next >= args.length) return whole;
    if (kind === '%') return '%';
    // Before an unknown specifier the device keeps only the last character it has read.
    if (kind === undefined) return whole.slice(-1);
    const value = args[next++];
    if (!ACCEPTED[kind]?.includes(value === null ? 'null' : typeof value)) return '';
    return privacy === 'public' ? printArgument(value) : '<private>';
  });
}

export function hilog({ realm }: ThreadHost): ModuleExports {
  const writer =
    (level: LogLevel) =>
    (domain: unknown, tag: unknown, format: unknown, ...args: unknown[]): void => {
      if (typeof domain !== 'number' || typeof tag !== 'string' || typeof format !== 'string') return;
      const values = args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
      realm.log(level, formatHilog(format, values), { tag, domain });
    };
  const setMinLogLevel = (level: number): void => {
    const { logger, lowestLogLevel } = realm;
    const name = LEVELS[level] ?? 'debug';
    logger.level = lowestLogLevel;
    if (logger.isLevelEnabled(name)) logger.level = name;
  };

  return {
    ...Object.fromEntries(Object.values(LEVELS).map((level) => [level, writer(level)])),
    isLoggable: (domain: number, _tag: string, level: number): boolean => {
      const name = LEVELS[level];
      return (
        domain >= 0 && domain <= MAX_APP_DOMAIN && name !== undefined && realm.logger.isLevelEnabled(name)
      );
    },
    setMinLogLevel,
    setLogLevel: setMinLogLevel,
  };
}
