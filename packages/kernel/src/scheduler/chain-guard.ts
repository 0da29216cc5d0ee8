import { failure, type SourceLocation } from '@stagesim/events';

/** Finding a line costs a stack trace, so it is done only for this many tasks before the limit. */
const WATCHED_TASKS = 100;

/**
 * Ends an endless chain of tasks, in which the device never falls idle, and finds the app line that posts
 * them.
 */
export class ChainGuard {
  /** Gives the innermost app line on the current stack. */
  locate: () => SourceLocation | undefined = () => undefined;
  readonly #limit: number;
  #count = 0;
  #lastRequestAt: SourceLocation | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  reset(): void {
    this.#count = 0;
    this.#lastRequestAt = undefined;
  }

  /** Called whenever a task is posted or a timer set. */
  noteRequest(): void {
    if (this.#count > this.#limit - WATCHED_TASKS) this.#lastRequestAt = this.locate() ?? this.#lastRequestAt;
  }

  /** Gives the error that ends the run, once the limit is passed. */
  countTask(threadName: string): Error | undefined {
    if (++this.#count <= this.#limit) return undefined;
    return failure('run', {
      code: 'ENDLESS_TASK_CHAIN',
      ...this.#lastRequestAt,
      message: `${this.#limit} tasks ran without the device falling idle, the last in ${threadName}.`,
      remedy:
        'Look for callbacks, timers, pages or abilities that start each other, or raise limits.tasksPerInstant.',
    });
  }
}
