// Follows JSAPIArrayList in arkcompiler_ets_runtime, js_api_arraylist.cpp.
import { defineMethods } from '@stagesim/sdk';
import { checkInteger, checkRange, wrongType } from '../errors.ts';
import { getAt, SortableList, setAt } from './list-base.ts';
import { checkSpan, firstOf, isSame, itemsOf, lastOf, withItems } from './sequence.ts';
import { stateOf } from './state.ts';

const ARRAY_LIST_GROWTH = 1.5;
const VECTOR_GROWTH = 2;
const MAX_LENGTH = 2 ** 31 - 1;

function capacityOf(list: GrowingList, growth: number): number {
  const content = stateOf(list);
  while (content.capacity < content.items.length) {
    content.capacity = Math.max(Math.floor(content.capacity * growth), content.capacity + 1);
  }
  return content.capacity;
}

abstract class GrowingList extends SortableList {
  removeByRange(fromIndex: unknown, toIndex: unknown): void {
    const items = itemsOf(this);
    const [start, end] = checkSpan(items, fromIndex, toIndex);
    items.splice(start, end - start);
  }

  increaseCapacityTo(newCapacity: unknown): void {
    const capacity = checkInteger('newCapacity', newCapacity);
    if (capacity > itemsOf(this).length) stateOf(this).capacity = capacity;
  }

  trimToCurrentLength(): void {
    stateOf(this).capacity = itemsOf(this).length;
  }
}

export class ArrayList extends GrowingList {
  static override readonly api = '@ohos.util.ArrayList';

  getCapacity(): number {
    return capacityOf(this, ARRAY_LIST_GROWTH);
  }

  subArrayList(fromIndex: unknown, toIndex: unknown): ArrayList {
    const items = itemsOf(this);
    return withItems(new ArrayList(), items.slice(...checkSpan(items, fromIndex, toIndex)));
  }

  clone(): ArrayList {
    return withItems(new ArrayList(), itemsOf(this));
  }
}

export class Vector extends GrowingList {
  static override readonly api = '@ohos.util.Vector';

  static {
    defineMethods(Vector.prototype, {
      get: getAt,
      set: setAt,
      getFirstElement: firstOf,
      getLastElement: lastOf,
    });
  }

  getCapacity(): number {
    return capacityOf(this, VECTOR_GROWTH);
  }

  getIndexFrom(element: unknown, index: unknown): number {
    const start = checkInteger('index', index);
    return itemsOf(this).findIndex((item, at) => at >= start && isSame(item, element));
  }

  getLastIndexFrom(element: unknown, index: unknown): number {
    const end = checkInteger('index', index);
    return itemsOf(this).findLastIndex((item, at) => at <= end && isSame(item, element));
  }

  setLength(newSize: unknown): void {
    itemsOf(this).length = checkRange('newSize', newSize, 0, MAX_LENGTH);
  }

  subVector(fromIndex: unknown, toIndex: unknown): Vector {
    const items = itemsOf(this);
    return withItems(new Vector(), items.slice(...checkSpan(items, fromIndex, toIndex)));
  }

  clone(): Vector {
    return withItems(new Vector(), itemsOf(this));
  }

  copyToArray(array: unknown): void {
    if (!Array.isArray(array)) throw wrongType('array', 'Array');
    Object.assign(array, itemsOf(this));
  }

  override toString(): string {
    return itemsOf(this).join(',');
  }
}
