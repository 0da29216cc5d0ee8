import { types } from 'node:util';
import { isRecord, type Realm } from '@stagesim/kernel';
import { TRACE_PREFIX } from '../state/observed-v2.ts';
import { targetOf } from '../state/proxies.ts';

/** The key under which the JSON says that an object was a Map, Set or Date. */
const KIND = '$kind';

/**
 * JSON that keeps maps, sets and dates. It reads @Trace properties through their getters, so that a running
 * reaction comes to depend on them.
 */
export function serialise(value: unknown): string {
  return JSON.stringify([toPlain(value, new Set())]);
}

function toPlain(value: unknown, ancestors: Set<unknown>): unknown {
  if (!isRecord(value)) return value;
  const target = targetOf(value);
  if (ancestors.has(target)) throw new TypeError('A circular structure cannot be stored.');
  const plain = (item: unknown): unknown => toPlain(item, new Set(ancestors).add(target));
  const items = (): unknown[] => Array.from(value as unknown as Iterable<unknown>, plain);
  if (Array.isArray(target)) return items();
  if (types.isMap(target)) return { [KIND]: 'Map', items: items() };
  if (types.isSet(target)) return { [KIND]: 'Set', items: items() };
  if (types.isDate(target)) return { [KIND]: 'Date', time: (value as unknown as Date).getTime() };
  const names = Object.keys(value).map((key) =>
    key.startsWith(TRACE_PREFIX) ? key.slice(TRACE_PREFIX.length) : key,
  );
  return Object.fromEntries(names.map((name) => [name, plain(value[name])]));
}

export function deserialise(realm: Realm, text: string): unknown {
  const [value] = JSON.parse(text, (_key, item: unknown) => {
    if (!isRecord(item)) return item;
    if (item[KIND] === 'Map') return new Map(item.items as [unknown, unknown][]);
    if (item[KIND] === 'Set') return new Set(item.items as unknown[]);
    return item[KIND] === 'Date' ? new Date(item.time as number) : item;
  }) as unknown[];
  return realm.adopt(value);
}
