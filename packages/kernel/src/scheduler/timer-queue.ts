import type { Cancel, Task } from './event-loop.ts';
import { Heap } from './heap.ts';

interface Timer {
  readonly due: number;
  readonly order: number;
  fire: Task | undefined;
}

const isEarlier = (a: Timer, b: Timer): boolean => (a.due === b.due ? a.order < b.order : a.due < b.due);

/** Pending timers. Those due together fire in the order they were set. */
export class TimerQueue {
  #heap = new Heap(isEarlier);
  #count = 0;

  add(due: number, fire: Task): Cancel {
    const timer: Timer = { due, order: this.#count++, fire };
    this.#heap.push(timer);
    return () => {
      timer.fire = undefined;
    };
  }

  nextDue(): number | undefined {
    while (this.#heap.first && !this.#heap.first.fire) this.#heap.shift();
    return this.#heap.first?.due;
  }

  fireDue(now: number): void {
    while ((this.nextDue() ?? Infinity) <= now) this.#heap.shift()?.fire?.();
  }

  clear(): void {
    this.#heap = new Heap(isEarlier);
  }
}
