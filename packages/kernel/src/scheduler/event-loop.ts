import type { ChoicePoint } from './choices.ts';
import type { MemoryGuard } from './memory-guard.ts';

export type Task = () => void;

export type Cancel = () => void;

/** `top`, `normal` and `low` rank within one thread. `idle` waits until no thread has other work. */
export type Priority = 'top' | 'normal' | 'low' | 'idle';

/** One thread's view of the scheduler. A closed loop drops all its tasks and timers. */
export interface EventLoop {
  /** Virtual milliseconds since the device was created. */
  now(): number;
  /** `now` for app code: a task that polls the clock moves it, so that a busy wait ends. */
  readClock(): number;
  post(task: Task, priority?: Priority): void;
  setTimer(delayMs: number, task: Task): Cancel;
  choose(point: ChoicePoint): number;
  /** Without it, racing tasks come only in turn or late. */
  readonly arrivals?: ArrivalControl;
  /** Without it, only the limit of the OS thread bounds a realm's memory. */
  readonly memory?: MemoryGuard;
  close(): void;
}

/** What it takes to move a racing task by more than its priority. */
export interface ArrivalControl {
  /** Whether tasks are queued, and the running task posted none of them: a call's own notices come first. */
  canOvertake(): boolean;
  /** Runs `task` after all else that is due within `delayMs`. The device is not idle until then. */
  postAfter(delayMs: number, task: Task): void;
  /** Tells the scheduler's watcher that a racing task is about to run. */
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
