import type { ChoicePoint } from './choices.ts';
import type { MemoryGuard } from './memory-guard.ts';

/** One piece of work in a thread's queue. */
export type Task = () => void;

/** Undoes a timer, a hold or a subscription. */
export type Cancel = () => void;

/** `top`, `normal` and `low` rank within one thread. `idle` waits until no thread has other work. */
export type Priority = 'top' | 'normal' | 'low' | 'idle';

/** One thread's view of the scheduler. A closed loop drops all its tasks and timers. */
export interface EventLoop {
  /** Virtual milliseconds since the device was created. */
  now(): number;
  /** `now` for app code: a task that polls the clock moves it, so that a busy wait ends. */
  readClock(): number;
  /** Queues a task. The default priority is `normal`. */
  post(task: Task, priority?: Priority): void;
  /** Queues a task after `delayMs` of virtual time. */
  setTimer(delayMs: number, task: Task): Cancel;
  /** The index of the outcome that this run takes. */
  choose(point: ChoicePoint): number;
  /** Without it, racing tasks come only in turn or late. */
  readonly arrivals?: ArrivalControl;
  /** Without it, only the limit of the OS thread bounds a realm's memory. */
  readonly memory?: MemoryGuard;
  /** Drops all tasks and timers, and accepts no more. */
  close(): void;
}

/** What a loop must offer so that racing tasks can also come early or slowly. */
export interface ArrivalControl {
  /**
   * Whether a task may jump the queue: others are waiting, and the running task posted none of them. What a
   * call has posted itself must come before its result.
   */
  canOvertake(): boolean;
  /** Runs `task` after all else that is due within `delayMs`. The device is not idle until then. */
  postAfter(delayMs: number, task: Task): void;
  /** Tells `Scheduler.onArrival` that a racing task is about to run. */
  announce(subject: string): void;
}

const READS_PER_MS = 100;

/** Counts one task's reads of the clock, and tells when they have cost another millisecond. */
export class ClockPolling {
  #reads = 0;

  reset(): void {
    this.#reads = 0;
  }

  costsTime(): boolean {
    this.#reads += 1;
    return this.#reads % READS_PER_MS === 0;
  }
}
