import { type AnyDiagnostic, type DiagnosticEvent, StagesimError, type TraceEvent } from '@stagesim/events';
import type { DeviceOptions } from '../api/options.ts';

/** The lowest severity that fails a run, or `undefined` if no diagnostic does. */
export type FailOn = DeviceOptions['failOn'];

/** Whether the diagnostic is at least as severe as `failOn`. */
export function isAsSevereAs({ severity }: AnyDiagnostic, failOn: FailOn): boolean {
  return failOn !== undefined && (severity === 'error' || severity === failOn);
}

/** Whether the event is a diagnostic at least as severe as `failOn`. */
export function failsRun(event: TraceEvent, failOn: FailOn): event is DiagnosticEvent {
  return event.type === 'diagnostic' && isAsSevereAs(event, failOn);
}

/** The diagnostics that must fail an action because of `failOn`, and have not done so yet. */
export class PendingFailures {
  readonly #failOn: FailOn;
  readonly #diagnostics: AnyDiagnostic[] = [];

  constructor(failOn: FailOn) {
    this.#failOn = failOn;
  }

  record(event: TraceEvent): void {
    if (!failsRun(event, this.#failOn)) return;
    const { severity, code, message, remedy, file, line, column } = event;
    this.#diagnostics.push({ severity, code, message, remedy, file, line, column });
  }

  throwIfAny(): void {
    if (this.#diagnostics.length > 0) throw new StagesimError('run', this.#diagnostics.splice(0));
  }
}
