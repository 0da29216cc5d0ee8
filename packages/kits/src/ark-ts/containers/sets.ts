import { checkInteger, checkRange, wrongType } from '../errors.ts';
import { AppIterator } from '../iterator.ts';
import { entriesOf, Keyed, keysOf } from './keyed.ts';
import { stateOf } from './state.ts';
import { type Entry, HashTable, hashOrder, SortedTable, type Table, treeOrder } from './tables.ts';

function addTo(table: Table, value: unknown): boolean {
  if (table.has(value)) return false;
  table.set(value, value);
  return true;
}

abstract class SetBase<Storage extends Table> extends Keyed<Storage> {
  has(value: unknown): boolean {
    return stateOf(this).has(value);
  }

  add(value: unknown): boolean {
    return addTo(stateOf(this), value);
  }

  remove(value: unknown): unknown {
    return stateOf(this).delete(value);
  }

  values(): AppIterator<unknown> {
    return new AppIterator(keysOf(stateOf(this)));
  }

  entries(): AppIterator<Entry> {
    return entriesOf(stateOf(this));
  }

  [Symbol.iterator](): AppIterator<unknown> {
    return this.values();
  }
}

export class HashSet extends SetBase<HashTable> {
  static override readonly api = '@ohos.util.HashSet';

  constructor() {
    super(new HashTable());
  }
}

export class TreeSet extends SetBase<SortedTable> {
  static override readonly api = '@ohos.util.TreeSet';

  constructor(comparator?: unknown) {
    super(new SortedTable(treeOrder(comparator)));
  }

  getFirstValue(): unknown {
    return stateOf(this).list()[0]?.[1];
  }

  getLastValue(): unknown {
    return stateOf(this).list().at(-1)?.[1];
  }

  getLowerValue(value: unknown): unknown {
    return stateOf(this).keyBelow(value);
  }

  getHigherValue(value: unknown): unknown {
    return stateOf(this).keyAbove(value);
  }

  popFirst(): unknown {
    return stateOf(this).removeAt(0)[0]?.[1];
  }

  popLast(): unknown {
    const table = stateOf(this);
    return table.removeAt(table.size - 1)[0]?.[1];
  }
}

export class LightWeightSet extends SetBase<SortedTable> {
  static override readonly api = '@ohos.util.LightWeightSet';

  constructor() {
    super(new SortedTable(hashOrder()));
  }

  addAll(set: unknown): boolean {
    const added = elementsOf(set).filter((value) => addTo(stateOf(this), value));
    return added.length > 0;
  }

  hasAll(set: unknown): boolean {
    return elementsOf(set).every((value) => stateOf(this).has(value));
  }

  /** `other` may be another set or an array. */
  equal(other: unknown): boolean {
    const table = stateOf(this);
    const values = other instanceof LightWeightSet ? elementsOf(other) : other;
    return Array.isArray(values) && values.length === table.size && values.every((value) => table.has(value));
  }

  /** An app cannot read this set's capacity, so only the argument is checked. */
  increaseCapacityTo(minimumCapacity: unknown): void {
    checkRange('minimumCapacity', minimumCapacity, stateOf(this).size + 1, Infinity);
  }

  getIndexOf(value: unknown): number {
    return stateOf(this).indexOf(value);
  }

  getValueAt(index: unknown): unknown {
    return stateOf(this).list()[checkInteger('index', index)]?.[1];
  }

  /** Unlike the other sets, it gives the element that it removed. */
  override remove(value: unknown): unknown {
    const table = stateOf(this);
    return table.removeAt(table.indexOf(value))[0]?.[1];
  }

  removeAt(index: unknown): boolean {
    return stateOf(this).removeAt(checkInteger('index', index)).length > 0;
  }

  toArray(): unknown[] {
    return keysOf(stateOf(this));
  }

  override toString(): string {
    return keysOf(stateOf(this)).join(',');
  }
}

function elementsOf(set: unknown): unknown[] {
  if (!(set instanceof LightWeightSet)) throw wrongType('set', 'LightWeightSet');
  return keysOf(stateOf(set));
}
