import type { Cancel, Task } from './event-loop.ts';

interface Timer {
  readonly due: number;
  readonly order: number;
  fire: Task | undefined;
}

const isEarlier = (a: Timer, b: Timer): boolean => (a.due === b.due ? a.order < b.order : a.due < b.due);

/** Pending timers in a binary heap. Those due together fire in the order they were set. */
export class TimerQueue {
  #heap: Timer[] = [];
  #count = 0;

  add(due: number, fire: Task): Cancel {
    const timer: Timer = { due, order: this.#count++, fire };
    let index = this.#heap.length;
    while (index > 0) {
      const parentIndex = (index - 1) >> 1;
      const parent = this.#heap[parentIndex] as Timer;
      if (!isEarlier(timer, parent)) break;
      this.#heap[index] = parent;
      index = parentIndex;
    }
    this.#heap[index] = timer;
    return () => {
      timer.fire = undefined;
    };
  }

  nextDue(): number | undefined {
    while (this.#heap[0] && !this.#heap[0].fire) this.#removeFirst();
    return this.#heap[0]?.due;
  }

  fireDue(now: number): void {
    while ((this.nextDue() ?? Infinity) <= now) this.#removeFirst().fire?.();
  }

  clear(): void {
    this.#heap = [];
  }

  #removeFirst(): Timer {
    const heap = this.#heap;
    const first = heap[0] as Timer;
    const last = heap.pop() as Timer;
    if (last === first) return first;
    let index = 0;
    for (let left = heap[1]; left; left = heap[2 * index + 1]) {
      const right = heap[2 * index + 2];
      const child = right && isEarlier(right, left) ? right : left;
      if (!isEarlier(child, last)) break;
      heap[index] = child;
      index = 2 * index + (child === left ? 1 : 2);
    }
    heap[index] = last;
    return first;
  }
}
