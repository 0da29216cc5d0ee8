import { PlatformObject } from '@stagesim/kernel';
import { checkFunction } from '../errors.ts';
import { AppIterator } from '../iterator.ts';
import { STATE, stateOf } from './state.ts';
import type { Entry, Table } from './tables.ts';

export const keysOf = (table: Table): unknown[] => table.list().map(([key]) => key);
export const valuesOf = (table: Table): unknown[] => table.list().map(([, value]) => value);

export const entriesOf = (table: Table): AppIterator<Entry> => new AppIterator([...table.list()]);

export function describeEntries(table: Table): string {
  const texts = table.list().map(([key, value]) => `${key}:${value}`);
  return texts.join(',');
}

/** The base of the maps, the sets and PlainArray. A set keeps each element as both key and value. */
export abstract class Keyed<Storage extends Table> extends PlatformObject {
  declare readonly [STATE]: Storage;

  constructor(table: Storage) {
    super();
    Object.defineProperty(this, STATE, { value: table });
  }

  get length(): number {
    return stateOf(this).size;
  }

  isEmpty(): boolean {
    return stateOf(this).size === 0;
  }

  clear(): void {
    stateOf(this).clear();
  }

  forEach(callback: unknown, thisArg?: unknown): void {
    const visit = checkFunction('callbackFn', callback);
    const table = stateOf(this);
    for (const key of keysOf(table)) {
      if (table.has(key)) visit.call(thisArg, table.get(key), key, this);
    }
  }
}
