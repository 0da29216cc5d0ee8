import { languageError } from '../errors.ts';
import { getAt, insertAt, ListBase, SortableList, setAt } from './list-base.ts';
import { checkSpan, filled, isSame, itemsOf } from './sequence.ts';

export class List extends SortableList {
  static override readonly api = '@ohos.util.List';

  get(index: unknown): unknown {
    return getAt(this, index);
  }

  set(index: unknown, element: unknown): unknown {
    return setAt(this, index, element);
  }

  getFirst(): unknown {
    return itemsOf(this)[0];
  }

  getLast(): unknown {
    return itemsOf(this).at(-1);
  }

  getSubList(fromIndex: unknown, toIndex: unknown): List {
    const items = itemsOf(this);
    return filled(new List(), items.slice(...checkSpan(items, fromIndex, toIndex)));
  }

  equal(other: unknown): boolean {
    if (!(other instanceof List)) return false;
    const [ours, theirs] = [itemsOf(this), itemsOf(other)];
    return ours.length === theirs.length && ours.every((item, index) => isSame(item, theirs[index]));
  }
}

export class LinkedList extends ListBase {
  static override readonly api = '@ohos.util.LinkedList';

  /** Its arguments come in the other order than those of the other lists. */
  insert(index: unknown, element: unknown): void {
    insertAt(this, index, element);
  }

  get(index: unknown): unknown {
    return getAt(this, index);
  }

  set(index: unknown, element: unknown): unknown {
    return setAt(this, index, element);
  }

  addFirst(element: unknown): void {
    itemsOf(this).unshift(element);
  }

  getFirst(): unknown {
    return itemsOf(this).at(0);
  }

  getLast(): unknown {
    return itemsOf(this).at(-1);
  }

  removeFirst(): unknown {
    return someItemsOf(this).shift();
  }

  removeLast(): unknown {
    return someItemsOf(this).pop();
  }

  removeFirstFound(element: unknown): boolean {
    return removeFound(this, this.getIndexOf(element));
  }

  removeLastFound(element: unknown): boolean {
    return removeFound(this, this.getLastIndexOf(element));
  }

  clone(): LinkedList {
    return filled(new LinkedList(), itemsOf(this));
  }
}

function someItemsOf(list: LinkedList): unknown[] {
  const items = itemsOf(list);
  if (items.length === 0) throw languageError('empty', 'Container is empty');
  return items;
}

function removeFound(list: LinkedList, index: number): boolean {
  const items = someItemsOf(list);
  if (index < 0) throw languageError('absent', 'The element does not exist in this container');
  items.splice(index, 1);
  return true;
}
