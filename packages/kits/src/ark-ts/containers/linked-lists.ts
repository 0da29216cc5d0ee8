// Follows JSAPILinkedList in arkcompiler_ets_runtime, js_api_linked_list.cpp.
import { defineMethods } from '@stagesim/sdk';
import { arkTsError } from '../errors.ts';
import { getAt, insertAt, ListBase, SortableList, setAt } from './list-base.ts';
import { checkSpan, firstOf, isSame, itemsOf, lastOf, withItems } from './sequence.ts';

const ELEMENT_ACCESS = { get: getAt, set: setAt, getFirst: firstOf, getLast: lastOf };

export class List extends SortableList {
  static override readonly api = '@ohos.util.List';

  static {
    defineMethods(List.prototype, ELEMENT_ACCESS);
  }

  getSubList(fromIndex: unknown, toIndex: unknown): List {
    const items = itemsOf(this);
    return withItems(new List(), items.slice(...checkSpan(items, fromIndex, toIndex)));
  }

  equal(other: unknown): boolean {
    if (!(other instanceof List)) return false;
    const [ours, theirs] = [itemsOf(this), itemsOf(other)];
    return ours.length === theirs.length && ours.every((item, index) => isSame(item, theirs[index]));
  }
}

export class LinkedList extends ListBase {
  static override readonly api = '@ohos.util.LinkedList';

  static {
    // `insert` takes the index first here, and the element first in the other lists.
    defineMethods(LinkedList.prototype, { ...ELEMENT_ACCESS, insert: insertAt });
  }

  addFirst(element: unknown): void {
    itemsOf(this).unshift(element);
  }

  removeFirst(): unknown {
    return nonEmptyItemsOf(this).shift();
  }

  removeLast(): unknown {
    return nonEmptyItemsOf(this).pop();
  }

  removeFirstFound(element: unknown): boolean {
    return removeFound(this, this.getIndexOf(element));
  }

  removeLastFound(element: unknown): boolean {
    return removeFound(this, this.getLastIndexOf(element));
  }

  clone(): LinkedList {
    return withItems(new LinkedList(), itemsOf(this));
  }
}

function nonEmptyItemsOf(list: LinkedList): unknown[] {
  const items = itemsOf(list);
  if (items.length === 0) throw arkTsError('empty', 'Container is empty');
  return items;
}

function removeFound(list: LinkedList, index: number): boolean {
  const items = nonEmptyItemsOf(list);
  if (index < 0) throw arkTsError('absent', 'The element does not exist in this container');
  items.splice(index, 1);
  return true;
}
