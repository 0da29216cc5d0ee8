import { setImmediate as yieldToHost } from 'node:timers/promises';
import type { Diagnostic } from '@stagesim/events';
import { reportError } from '@stagesim/kernel';
import type { Explanation } from '../interfaces/schedulers.ts';
import type { AppProcess } from './app-process.ts';

/** The errors that platform APIs have given to one process, until it is known whether the app handles them. */
class ExplainedErrors {
  readonly #process: AppProcess;
  /**
   * The latest explanation for each error, keyed by message and line, because the app holds only a copy of
   * the error.
   */
  readonly #byError = new Map<string, Explanation>();
  /** The explanations already given as information. The realm cannot track them: it is silent after its exit. */
  readonly #noted = new Set<string>();
  /** Explanations of errors that the app may still handle, each with its key in `#byError`. */
  readonly #undecided = new Map<Explanation, string>();

  constructor(process: AppProcess) {
    this.#process = process;
    process.signals.on('unhandled', (error) => this.reportUnhandled(error));
    process.signals.on('exit', () => this.#reportHandled());
  }

  add(error: Error, explanation: Explanation): void {
    const { realm, system } = this.#process;
    const located = { ...realm.callerLocation(), ...explanation };
    const key = keyOf({ ...located, message: error.message });
    this.#byError.set(key, located);
    if (this.#undecided.set(located, key).size > 1) return;
    // Node tells of an unhandled rejection only once the host's event loop has had a turn.
    system.scheduler.join(async () => {
      await yieldToHost();
      realm.loop.post(() => this.#reportHandled(), 'idle');
    }, 'last');
  }

  reportUnhandled(error: unknown): void {
    const key = keyOf(reportError(error));
    const explanation = this.#byError.get(key);
    if (!explanation) return;
    for (const [undecided, itsKey] of this.#undecided) {
      if (itsKey === key && undecided.message === explanation.message) this.#undecided.delete(undecided);
    }
    this.#process.realm.diagnoseOnce({ ...explanation, severity: 'warning' });
  }

  #reportHandled(): void {
    const { realm, system, app } = this.#process;
    for (const explanation of this.#undecided.keys()) {
      const info: Diagnostic = { ...explanation, severity: 'info' };
      if (this.#noted.has(keyOf(info))) continue;
      this.#noted.add(keyOf(info));
      if (realm.alive) realm.diagnose(info);
      else system.loop.post(() => app.isInstalled && system.diagnose(info));
    }
    this.#undecided.clear();
  }
}

const keyOf = ({ message, file, line }: Pick<Diagnostic, 'message' | 'file' | 'line'>): string =>
  [file, line, message].join('\n');

const byProcess = new WeakMap<AppProcess, ExplainedErrors>();

/** For an error that goes to a callback which declares no parameter for it. */
export function noteIgnoredError(process: AppProcess, error: unknown): void {
  byProcess.get(process)?.reportUnhandled(process.realm.adopt(error));
}

/**
 * Gives `error`, for the caller to hand to the app at once. Its explanation is reported as a warning
 * if the app leaves the error unhandled, and otherwise as information.
 */
export function explainedError(process: AppProcess, error: Error, explanation: Explanation): Error {
  const errors = byProcess.get(process) ?? new ExplainedErrors(process);
  byProcess.set(process, errors);
  errors.add(error, explanation);
  return error;
}
