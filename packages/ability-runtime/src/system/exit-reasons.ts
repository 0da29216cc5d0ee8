import type { AppProcess } from '../app/app-process.ts';
import type { Component } from '../bundles/installed-app.ts';

export const ExitReason = { NORMAL: 2, JS_ERROR: 4, APP_FREEZE: 5, RESOURCE_CONTROL: 7 } as const;

export interface LastExit {
  readonly lastExitReason: number;
  readonly lastExitMessage: string;
}

/** Why each ability last stopped running. */
export class ExitReasons {
  readonly #recorded = new WeakMap<Component, LastExit>();

  record(component: Component, lastExitReason: number, lastExitMessage: string): void {
    this.#recorded.set(component, { lastExitReason, lastExitMessage });
  }

  /** Records for every ability that the process runs. */
  recordFor(process: AppProcess, reason: number, message: string): void {
    for (const record of process.system.missions.recordsIn(process))
      this.record(record.component, reason, message);
  }

  /** Reading uses the reason up. With none recorded it is NORMAL, even on the first launch ever. */
  take(component: Component): LastExit {
    const recorded = this.#recorded.get(component);
    this.#recorded.delete(component);
    return recorded ?? { lastExitReason: ExitReason.NORMAL, lastExitMessage: '' };
  }
}
