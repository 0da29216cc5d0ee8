import {
  type Cancel,
  type ChoicePoint,
  ClockPolling,
  type EventLoop,
  Fifo,
  type Task,
} from '@stagesim/kernel';
import type { Effect } from '../protocol/messages.ts';

/** What a `WorkerLoop` needs of its thread. */
export interface LoopOutlet {
  send(effect: Effect): void;
  choose(point: ChoicePoint): number;
  /** Prepares a task that will run later. `undefined` drops it. */
  keep(task: Task): Task | undefined;
}

/** A pool thread's event loop. Its tasks run within the turn, and its timers are the device's. */
export class WorkerLoop implements EventLoop {
  readonly #outlet: LoopOutlet;
  readonly #tasks = new Fifo<Task>();
  readonly #timers = new Map<number, Task>();
  readonly #polling = new ClockPolling();
  #timersMade = 0;
  #now = 0;
  #deviceNow = 0;

  constructor(outlet: LoopOutlet) {
    this.#outlet = outlet;
  }

  /** Whether polling has moved this thread's clock past the device's. */
  get isAhead(): boolean {
    return this.#now > this.#deviceNow;
  }

  get hasTasks(): boolean {
    return this.#tasks.size > 0;
  }

  now(): number {
    return this.#now;
  }

  setDeviceTime(now: number): void {
    this.#deviceNow = now;
    this.#now = Math.max(this.#now, now);
  }

  readClock(): number {
    if (this.#polling.costsTime()) this.#now += 1;
    return this.#now;
  }

  post(task: Task): void {
    const kept = this.#outlet.keep(task);
    if (kept) this.#tasks.push(kept);
  }

  setTimer(delayMs: number, task: Task): Cancel {
    const kept = this.#outlet.keep(task);
    if (!kept) return () => undefined;
    const id = ++this.#timersMade;
    this.#timers.set(id, kept);
    this.#outlet.send({ is: 'setTimer', id, delayMs });
    return () => {
      if (this.#timers.delete(id)) this.#outlet.send({ is: 'clearTimer', id });
    };
  }

  fireTimer(id: number): void {
    const task = this.#timers.get(id);
    this.#timers.delete(id);
    task?.();
  }

  runTasks(): void {
    for (let task = this.#tasks.shift(); task; task = this.#tasks.shift()) {
      this.#polling.reset();
      task();
    }
  }

  choose(point: ChoicePoint): number {
    return this.#outlet.choose(point);
  }

  close(): void {
    this.#tasks.clear();
    this.#timers.clear();
  }
}
