const EXACT_INSTANTS = 200;
const LONGEST_COAST_MS = 100;

/**
 * One call of `run`: how far it may move the clock, and when it must let the host run.
 *
 * Node reports unhandled rejections only between its own tasks, so the scheduler yields before it moves
 * the clock. That ends a watchdog batch, which is costly under dense timers. So a long stretch yields only
 * every 100 virtual ms, and a rejection is then noticed up to that much later.
 */
export class Stretch {
  readonly end: number;
  readonly isDone: (() => boolean) | undefined;
  #instants = 0;
  #yieldedAt = 0;

  constructor(end: number, isDone?: () => boolean) {
    this.end = end;
    this.isDone = isDone;
  }

  noteYield(now: number): void {
    this.#instants += 1;
    this.#yieldedAt = now;
  }

  mayCoastTo(due: number): boolean {
    return this.#instants > EXACT_INSTANTS && due < this.#yieldedAt + LONGEST_COAST_MS;
  }
}
