/** For this many yields, a run yields before every move of the clock. */
const YIELDS_AT_EVERY_INSTANT = 200;
const MAX_MS_WITHOUT_YIELD = 100;

/**
 * One call of `run`: how far it may move the clock, and when it must yield to Node.
 * Node reports unhandled rejections only between its own tasks, so the scheduler yields before it moves the
 * clock. A yield ends a watchdog batch, which is costly when timers are dense. So a long run yields only
 * every 100 virtual ms, and a rejection is then noticed up to that much later.
 */
export class RunWindow {
  readonly end: number;
  readonly isDone: (() => boolean) | undefined;
  #yields = 0;
  #yieldedAt = 0;

  constructor(end: number, isDone?: () => boolean) {
    this.end = end;
    this.isDone = isDone;
  }

  noteYield(now: number): void {
    this.#yields += 1;
    this.#yieldedAt = now;
  }

  mayAdvanceWithoutYielding(due: number): boolean {
    return this.#yields > YIELDS_AT_EVERY_INSTANT && due < this.#yieldedAt + MAX_MS_WITHOUT_YIELD;
  }
}
