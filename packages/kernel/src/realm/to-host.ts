import { types } from 'node:util';
import { builtinKind, defineValue, isRecord } from '../values.ts';
import { PlatformObject } from './platform-object.ts';

/**
 * A deep copy that belongs to the host, so that `toEqual` and `instanceof` work in a test.
 * Class instances become plain objects; functions and platform objects are left as they are.
 */
export function toHost(value: unknown, copies = new Map<object, unknown>()): unknown {
  if (!isRecord(value) || value instanceof PlatformObject) return value;
  if (copies.has(value)) return copies.get(value);
  if (types.isArrayBuffer(value) || types.isTypedArray(value)) return structuredClone(value);
  const start = <Copy>(copy: Copy): Copy => {
    copies.set(value, copy);
    return copy;
  };
  const copyOf = (item: unknown): unknown => toHost(item, copies);

  // Kinds are told by tag, which also holds for the proxies that observe UI state.
  const kind = builtinKind(value);
  const items = value as unknown as Iterable<never>;
  if (kind === 'Array') {
    const copy = start<unknown[]>([]);
    for (const item of items) copy.push(copyOf(item));
    return copy;
  }
  if (kind === 'Map') {
    const copy = start(new Map());
    for (const [key, item] of items as Iterable<[unknown, unknown]>) copy.set(copyOf(key), copyOf(item));
    return copy;
  }
  if (kind === 'Set') {
    const copy = start(new Set());
    for (const item of items) copy.add(copyOf(item));
    return copy;
  }
  if (typeof value.getTime === 'function' && typeof value.toISOString === 'function') {
    return new Date(value.getTime());
  }
  const copy = start(kind === 'Error' ? new Error(String(value.message)) : {});
  for (const key of Object.keys(value)) defineValue(copy, key, copyOf(value[key]));
  return copy;
}
