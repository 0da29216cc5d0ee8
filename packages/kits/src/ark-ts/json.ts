// Follows parse, stringify, has and remove in commonlibrary_ets_utils, json_js.ts.
import { isFunction, isRecord, type ModuleExports } from '@stagesim/kernel';
import { fieldsOf, isStandIn, parameterError, type ThreadHost } from '@stagesim/sdk';
import { checkString, wrongType } from './errors.ts';

const BigIntMode = { PARSE_AS_BIGINT: 1, ALWAYS_PARSE_AS_BIGINT: 2 } as const;

/** A bigint passes through the engine's JSON as a string with this prefix. U+FDD0 never occurs in real text. */
const MARK = '\ufdd0bigint:';
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, 'g');

/** Strings are matched so that digits inside them are skipped. */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const INTEGER = /^-?(0|[1-9]\d*)$/;

function markBigInts(text: string, mode: unknown): string {
  const isAlways = mode === BigIntMode.ALWAYS_PARSE_AS_BIGINT;
  if (!isAlways && mode !== BigIntMode.PARSE_AS_BIGINT) return text;
  return text.replace(STRING_OR_NUMBER, (token) => {
    const isBig = INTEGER.test(token) && (isAlways || !Number.isSafeInteger(Number(token)));
    return isBig ? `"${MARK}${token}"` : token;
  });
}

const unmark = (value: unknown): unknown =>
  typeof value === 'string' && value.startsWith(MARK) ? BigInt(value.slice(MARK.length)) : value;

/**
 * Turns the errors of the engine's JSON into parameter errors. What the app's callbacks throw is left alone.
 */
function asParameterError<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const isFromEngine = isRecord(error) && (error.name === 'SyntaxError' || error instanceof TypeError);
    throw isFromEngine ? parameterError(String(error.message)) : error;
  }
}

function checkObject(value: unknown): Record<string, unknown> {
  if (!isRecord(value) || Array.isArray(value)) throw wrongType('obj', 'object');
  return value;
}

function stringify(value: unknown, replacer: unknown, space: unknown): string | undefined {
  const kept = Array.isArray(replacer) ? new Set(['', ...replacer.map(String)]) : undefined;
  function replace(this: unknown, key: string, original: unknown): unknown {
    if (kept && !kept.has(key) && !Array.isArray(this)) return undefined;
    const item = isFunction(replacer) ? replacer.call(this, key, original) : original;
    return typeof item === 'bigint' ? MARK + item : item;
  }
  const text: string | undefined = asParameterError(() => JSON.stringify(value, replace, space as string));
  return text?.replace(MARKED, '$1');
}

export function json({ realm }: ThreadHost): ModuleExports {
  const { parse } = realm.global.JSON;
  return {
    stringify,
    parse(text: unknown, reviver: unknown, options: unknown): unknown {
      if (isStandIn(text)) return text;
      const source = checkString('text', text);
      const marked = markBigInts(source, fieldsOf(options).bigIntMode);
      function revive(this: unknown, key: string, value: unknown): unknown {
        return isFunction(reviver) ? reviver.call(this, key, unmark(value)) : unmark(value);
      }
      return asParameterError(() => parse(marked, reviver || marked !== source ? revive : undefined));
    },
    has: (object: unknown, key: unknown) => Object.hasOwn(checkObject(object), checkString('property', key)),
    remove(object: unknown, key: unknown): void {
      delete checkObject(object)[checkString('property', key)];
    },
  };
}
