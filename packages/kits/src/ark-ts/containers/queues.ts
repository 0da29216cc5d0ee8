// Follows ContainersQueue in arkcompiler_ets_runtime, containers_queue.cpp.
import { defineMethods } from '@stagesim/sdk';
import { firstOf, isSame, itemsOf, lastOf, Sequence } from './sequence.ts';

export class Queue extends Sequence {
  static override readonly api = '@ohos.util.Queue';

  add(element: unknown): boolean {
    itemsOf(this).push(element);
    return true;
  }

  getFirst(): unknown {
    return firstOf(this);
  }

  pop(): unknown {
    return itemsOf(this).shift();
  }
}

export class Deque extends Sequence {
  static override readonly api = '@ohos.util.Deque';

  static {
    defineMethods(Deque.prototype, { getFirst: firstOf, getLast: lastOf });
  }

  insertFront(element: unknown): void {
    itemsOf(this).unshift(element);
  }

  insertEnd(element: unknown): void {
    itemsOf(this).push(element);
  }

  has(element: unknown): boolean {
    return itemsOf(this).includes(element);
  }

  popFirst(): unknown {
    return itemsOf(this).shift();
  }

  popLast(): unknown {
    return itemsOf(this).pop();
  }
}

export class Stack extends Sequence {
  static override readonly api = '@ohos.util.Stack';

  isEmpty(): boolean {
    return itemsOf(this).length === 0;
  }

  push(item: unknown): unknown {
    itemsOf(this).push(item);
    return item;
  }

  peek(): unknown {
    return lastOf(this);
  }

  pop(): unknown {
    return itemsOf(this).pop();
  }

  locate(element: unknown): number {
    return itemsOf(this).findIndex((item) => isSame(item, element));
  }
}
