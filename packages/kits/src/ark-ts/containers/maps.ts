import { checkInteger, checkRange, wrongType } from '../errors.ts';
import { AppIterator } from '../iterator.ts';
import { describeEntries, entriesOf, Keyed, keysOf, valuesOf } from './keyed.ts';
import { isSame } from './sequence.ts';
import { stateOf } from './state.ts';
import {
  type Entry,
  HashTable,
  hashOrder,
  naturalOrder,
  SortedTable,
  type Table,
  treeOrder,
} from './tables.ts';

function take(table: Table, key: unknown): unknown {
  const value = table.get(key);
  table.delete(key);
  return value;
}

function replaceIn(table: Table, key: unknown, value: unknown): boolean {
  if (!table.has(key)) return false;
  table.set(key, value);
  return true;
}

function entryAt(table: Table, index: unknown): Entry {
  return table.list()[checkRange('index', index, 0, table.size - 1)] as Entry;
}

const indexOfValue = (table: Table, wanted: unknown): number =>
  table.list().findIndex(([, value]) => isSame(value, wanted));

function tableOfMap(map: unknown): Table {
  if (!(map instanceof MapBase)) throw wrongType('map', 'a map of the same kind');
  return stateOf<Table>(map);
}

abstract class MapBase<Storage extends Table> extends Keyed<Storage> {
  hasKey(key: unknown): boolean {
    return stateOf(this).has(key);
  }

  hasValue(value: unknown): boolean {
    return indexOfValue(stateOf(this), value) >= 0;
  }

  get(key: unknown): unknown {
    return stateOf(this).get(key);
  }

  set(key: unknown, value: unknown): this {
    stateOf(this).set(key, value);
    return this;
  }

  setAll(map: unknown): void {
    for (const [key, value] of [...tableOfMap(map).list()]) stateOf(this).set(key, value);
  }

  remove(key: unknown): unknown {
    return take(stateOf(this), key);
  }

  keys(): AppIterator<unknown> {
    return new AppIterator(keysOf(stateOf(this)));
  }

  values(): AppIterator<unknown> {
    return new AppIterator(valuesOf(stateOf(this)));
  }

  entries(): AppIterator<Entry> {
    return entriesOf(stateOf(this));
  }

  [Symbol.iterator](): AppIterator<Entry> {
    return entriesOf(stateOf(this));
  }
}

export class HashMap extends MapBase<HashTable> {
  static override readonly api = '@ohos.util.HashMap';

  constructor() {
    super(new HashTable());
  }

  replace(key: unknown, value: unknown): boolean {
    return replaceIn(stateOf(this), key, value);
  }
}

export class TreeMap extends MapBase<SortedTable> {
  static override readonly api = '@ohos.util.TreeMap';

  constructor(comparator?: unknown) {
    super(new SortedTable(treeOrder(comparator)));
  }

  replace(key: unknown, value: unknown): boolean {
    return replaceIn(stateOf(this), key, value);
  }

  getFirstKey(): unknown {
    return stateOf(this).list()[0]?.[0];
  }

  getLastKey(): unknown {
    return stateOf(this).list().at(-1)?.[0];
  }

  getLowerKey(key: unknown): unknown {
    return stateOf(this).keyBelow(key);
  }

  getHigherKey(key: unknown): unknown {
    return stateOf(this).keyAbove(key);
  }
}

export class LightWeightMap extends MapBase<SortedTable> {
  static override readonly api = '@ohos.util.LightWeightMap';

  constructor() {
    super(new SortedTable(hashOrder()));
  }

  hasAll(map: unknown): boolean {
    const table = stateOf(this);
    const others = tableOfMap(map).list();
    return others.every(([key, value]) => table.has(key) && isSame(table.get(key), value));
  }

  /** An app cannot read this map's capacity, so only the argument is checked. */
  increaseCapacityTo(minimumCapacity: unknown): void {
    checkInteger('minimumCapacity', minimumCapacity);
  }

  getIndexOfKey(key: unknown): number {
    return stateOf(this).indexOf(key);
  }

  getIndexOfValue(value: unknown): number {
    return indexOfValue(stateOf(this), value);
  }

  getKeyAt(index: unknown): unknown {
    return entryAt(stateOf(this), index)[0];
  }

  getValueAt(index: unknown): unknown {
    return entryAt(stateOf(this), index)[1];
  }

  setValueAt(index: unknown, value: unknown): boolean {
    entryAt(stateOf(this), index)[1] = value;
    return true;
  }

  removeAt(index: unknown): boolean {
    return stateOf(this).removeAt(checkInteger('index', index)).length > 0;
  }

  override toString(): string {
    return describeEntries(stateOf(this));
  }
}

/** A map from integers, in their order. */
export class PlainArray extends Keyed<SortedTable> {
  static override readonly api = '@ohos.util.PlainArray';

  constructor() {
    super(new SortedTable(naturalOrder));
  }

  add(key: unknown, value: unknown): void {
    stateOf(this).set(checkInteger('key', key), value);
  }

  has(key: unknown): boolean {
    return stateOf(this).has(checkInteger('key', key));
  }

  get(key: unknown): unknown {
    return stateOf(this).get(checkInteger('key', key));
  }

  remove(key: unknown): unknown {
    return take(stateOf(this), checkInteger('key', key));
  }

  getIndexOfKey(key: unknown): number {
    return stateOf(this).indexOf(checkInteger('key', key));
  }

  getIndexOfValue(value: unknown): number {
    return indexOfValue(stateOf(this), value);
  }

  getKeyAt(index: unknown): unknown {
    return stateOf(this).list()[checkInteger('index', index)]?.[0];
  }

  getValueAt(index: unknown): unknown {
    return entryAt(stateOf(this), index)[1];
  }

  setValueAt(index: unknown, value: unknown): void {
    entryAt(stateOf(this), index)[1] = value;
  }

  removeAt(index: unknown): unknown {
    return stateOf(this).removeAt(checkInteger('index', index))[0]?.[1];
  }

  removeRangeFrom(index: unknown, size: unknown): number {
    const table = stateOf(this);
    const start = checkRange('index', index, 0, table.size - 1);
    return table.removeAt(start, checkRange('size', size, 1, Infinity)).length;
  }

  clone(): PlainArray {
    const copy = new PlainArray();
    for (const [key, value] of stateOf(this).list()) copy.add(key, value);
    return copy;
  }

  override toString(): string {
    return describeEntries(stateOf(this));
  }

  [Symbol.iterator](): AppIterator<Entry> {
    return entriesOf(stateOf(this));
  }
}
