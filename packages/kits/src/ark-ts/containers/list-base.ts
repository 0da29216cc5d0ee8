import { checkFunction, checkInteger, checkRange } from '../errors.ts';
import { checkIndex, isSame, itemsOf, Sequence } from './sequence.ts';

export function insertAt(list: Sequence, index: unknown, element: unknown): void {
  const items = itemsOf(list);
  items.splice(checkRange('index', index, 0, items.length), 0, element);
}

export function getAt(list: Sequence, index: unknown): unknown {
  return itemsOf(list)[checkInteger('index', index)];
}

export function setAt(list: Sequence, index: unknown, element: unknown): unknown {
  const items = itemsOf(list);
  items[checkIndex(items, index)] = element;
  return element;
}

/** What ArrayList, Vector, List and LinkedList share. */
export abstract class ListBase extends Sequence {
  add(element: unknown): boolean {
    itemsOf(this).push(element);
    return true;
  }

  has(element: unknown): boolean {
    return itemsOf(this).includes(element);
  }

  getIndexOf(element: unknown): number {
    return itemsOf(this).findIndex((item) => isSame(item, element));
  }

  getLastIndexOf(element: unknown): number {
    return itemsOf(this).findLastIndex((item) => isSame(item, element));
  }

  removeByIndex(index: unknown): unknown {
    const items = itemsOf(this);
    return items.splice(checkIndex(items, index), 1)[0];
  }

  remove(element: unknown): boolean {
    const index = this.getIndexOf(element);
    if (index >= 0) itemsOf(this).splice(index, 1);
    return index >= 0;
  }

  clear(): void {
    itemsOf(this).length = 0;
  }

  convertToArray(): unknown[] {
    return itemsOf(this);
  }
}

/** What ArrayList, Vector and List have, and LinkedList lacks. */
export abstract class SortableList extends ListBase {
  insert(element: unknown, index: unknown): void {
    insertAt(this, index, element);
  }

  isEmpty(): boolean {
    return itemsOf(this).length === 0;
  }

  sort(comparator?: unknown): void {
    const compare =
      comparator === undefined || comparator === null ? undefined : checkFunction('comparator', comparator);
    itemsOf(this).sort(compare && ((left, right) => Number(compare(left, right))));
  }

  replaceAllElements(callback: unknown, thisArg?: unknown): void {
    const replace = checkFunction('callbackFn', callback);
    const items = itemsOf(this);
    for (const [index, item] of items.entries()) items[index] = replace.call(thisArg, item, index, this);
  }
}
