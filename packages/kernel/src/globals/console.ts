import type { LogLevel } from '@stagesim/events';
import type { GlobalsOwner } from './owner.ts';

/**
 * `String(value)` that never throws: an object with no prototype, or a bad `toString`, must not crash a log
 * call.
 */
export function textOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    return '[object Object]';
  }
}

/** The device converts each argument to a string, whatever the specifier, and drops the empty ones. */
export function formatConsole(args: readonly unknown[]): string {
  const [format = '', ...rest] = args.map(textOf).filter((text) => text !== '');
  let next = 0;
  const message = format.replace(/%[sdifjoOc%]/g, (specifier) => {
    if (next >= rest.length) return specifier;
    return specifier === '%%' ? '%' : (rest[next++] as string);
  });
  return [message, ...rest.slice(next)].join(' ');
}

/** The app's `console`, which writes to the app's log. */
export function createConsole(realm: GlobalsOwner): Record<string, unknown> {
  const counts = new Map<string, number>();
  const startTimes = new Map<string, number>();
  let indent = '';

  const writer =
    (level: LogLevel) =>
    (...args: unknown[]): void =>
      realm.log(level, indent + formatConsole(args));
  const info = writer('info');
  const warn = writer('warn');
  const error = writer('error');

  const group = (...args: unknown[]): void => {
    if (args.length > 0) info(...args);
    indent += '  ';
  };
  const timeLog = (label = 'default', ...args: unknown[]): void => {
    const start = startTimes.get(label);
    if (start === undefined) warn(`Timer '${label}' does not exist`);
    else info(`${label}: ${realm.loop.now() - start}ms`, ...args);
  };
  const printJson = (value: unknown): void => info(JSON.stringify(value));

  return {
    debug: writer('debug'),
    log: info,
    info,
    warn,
    error,
    dir: printJson,
    table: printJson,
    dirxml: info,
    group,
    groupCollapsed: group,
    groupEnd: () => {
      indent = indent.slice(2);
    },
    assert: (condition: unknown, ...args: unknown[]) => {
      if (!condition)
        error(args.length > 0 ? `Assertion failed: ${formatConsole(args)}` : 'Assertion failed');
    },
    count: (label = 'default') => {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      info(`${label}: ${counts.get(label)}`);
    },
    countReset: (label = 'default') => void counts.delete(label),
    time: (label = 'default') => void startTimes.set(label, realm.loop.now()),
    timeLog,
    timeEnd: (label = 'default') => {
      timeLog(label);
      startTimes.delete(label);
    },
    trace: (...args: unknown[]) =>
      info(`Trace: ${formatConsole(args)}\n${new realm.intrinsics.Error().stack}`),
    traceHybridStack: () => info(new realm.intrinsics.Error().stack),
  };
}
