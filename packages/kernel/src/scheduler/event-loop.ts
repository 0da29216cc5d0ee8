import type { ChoicePoint } from './choices.ts';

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
  close(): void;
}

/** Posts a task that a device may also deliver late. `what` completes "… comes late". */
export function postRacing(loop: EventLoop, race: string, what: string, task: Task): void {
  const outcome = loop.choose({ race, outcomes: [`${what} comes in turn`, `${what} comes late`] });
  loop.post(task, outcome === 0 ? 'normal' : 'idle');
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
