import type { TraceEvent } from '@stagesim/events';

/**
 * Keeps events, and reports them a moment later. Events arrive inside the app's tasks. If they were written
 * there, a slow reader of the output would look like a frozen app, and the watchdog could cut a write short.
 */
export class EventQueue {
  /** Every event so far, reported or not. */
  readonly events: TraceEvent[] = [];
  readonly #report: (event: TraceEvent) => void;
  #reported = 0;

  constructor(report: (event: TraceEvent) => void) {
    this.#report = report;
  }

  add(event: TraceEvent): void {
    if (this.events.push(event) === this.#reported + 1) setImmediate(() => this.flush());
  }

  /** Reports the waiting events now. */
  flush(): void {
    const waiting = this.events.slice(this.#reported);
    this.#reported = this.events.length;
    for (const event of waiting) this.#report(event);
  }
}
