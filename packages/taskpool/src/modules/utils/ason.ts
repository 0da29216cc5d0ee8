import { types } from 'node:util';
import { isFunction, isRecord, type Realm } from '@stagesim/kernel';
import { definitionsOf } from '../../values/definitions.ts';
import { collectionsOf } from '../collections/index.ts';

/** `const enum`s of the SDK. */
const BigIntMode = { DEFAULT: 0, PARSE_AS_BIGINT: 1, ALWAYS_PARSE_AS_BIGINT: 2 } as const;
const ParseReturnType = { OBJECT: 0, MAP: 1 } as const;

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
/** JSON knows no big integers, so they pass through it as strings that begin with a noncharacter. */
const BIG_INT = '\ufdd0';
const QUOTED_BIG_INT = new RegExp(`"${BIG_INT}(-?\\d+)"`, 'g');

interface ParseOptions {
  readonly bigIntMode?: number;
  readonly parseReturnType?: number;
}

function quoteBigInts(text: string, mode: number | undefined): string {
  if (!mode) return text;
  return text.replace(STRING_OR_NUMBER, (token) => {
    const isBig = mode === BigIntMode.ALWAYS_PARSE_AS_BIGINT || !Number.isSafeInteger(Number(token));
    return isBig && /^-?(0|[1-9]\d*)$/.test(token) ? `"${BIG_INT}${token}"` : token;
  });
}

function toJsonValue(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return `${BIG_INT}${value}`;
  if (types.isMap(value)) return Object.fromEntries(value);
  return types.isSet(value) ? [...value] : value;
}

/** JSON whose results are Sendable. */
export function createAson(realm: Realm): object {
  const SendableObject = class extends realm.intrinsics.Object {};
  Object.defineProperty(SendableObject, 'name', { value: 'Object' });
  definitionsOf(realm).add('sendable', SendableObject, '@arkts.utils', 'Object');

  const toSendable = (value: unknown, { bigIntMode, parseReturnType }: ParseOptions): unknown => {
    if (bigIntMode && typeof value === 'string' && value.startsWith(BIG_INT)) return BigInt(value.slice(1));
    if (!isRecord(value)) return value;
    const collections = collectionsOf(realm);
    if (Array.isArray(value)) return collections.Array.from(value);
    if (parseReturnType === ParseReturnType.MAP) return new collections.Map(Object.entries(value));
    return Object.setPrototypeOf(value, SendableObject.prototype);
  };
  return {
    BigIntMode,
    ParseReturnType,
    parse(text: unknown, reviver?: unknown, options?: ParseOptions): unknown {
      return realm.global.JSON.parse(quoteBigInts(String(text), options?.bigIntMode), function (key, parsed) {
        const value = toSendable(parsed, options ?? {});
        return isFunction(reviver) ? reviver.call(this, key, value) : value;
      });
    },
    stringify: (value: unknown) =>
      realm.global.JSON.stringify(value, toJsonValue)?.replace(QUOTED_BIG_INT, '$1'),
  };
}
