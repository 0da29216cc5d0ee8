import { setImmediate as yieldToHost } from 'node:timers/promises';
import type { Diagnostic } from '@stagesim/events';
import { lazyFor, type Realm, reportError } from '@stagesim/kernel';
import type { Explanation } from '../interfaces/schedulers.ts';
import type { AppProcess } from './app-process.ts';

const reportedBy = lazyFor((_realm: Realm) => new Set<string>());

/** Reports a diagnostic unless the same line has already had it. */
export function diagnoseOnce(realm: Realm, diagnostic: Diagnostic): void {
  const located = { ...(diagnostic.file ? undefined : realm.callerLocation()), ...diagnostic };
  if (isNew(realm, located)) realm.diagnose(located);
}

function isNew(realm: Realm, { severity, message, file, line }: Diagnostic): boolean {
  const key = [severity, file, line, message].join('\n');
  const reported = reportedBy(realm);
  return !reported.has(key) && Boolean(reported.add(key));
}

/** The errors that platform APIs have given to one process, until it is known whether the app handles them. */
class ExplainedErrors {
  readonly #process: AppProcess;
  /** The latest explanation, by the error's message and line. The app holds only a copy of the error. */
  readonly #byError = new Map<string, Explanation>();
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
    diagnoseOnce(this.#process.realm, { ...explanation, severity: 'warning' });
  }

  #reportHandled(): void {
    const { realm, system, app } = this.#process;
    for (const explanation of this.#undecided.keys()) {
      const info: Diagnostic = { ...explanation, severity: 'info' };
      if (!isNew(realm, info)) continue;
      if (realm.alive) realm.diagnose(info);
      else system.loop.post(() => app.isInstalled && system.diagnose(info));
    }
    this.#undecided.clear();
  }
}

const keyOf = ({ message, file, line }: Pick<Diagnostic, 'message' | 'file' | 'line'>): string =>
  [file, line, message].join('\n');

const byRealm = new WeakMap<Realm, ExplainedErrors>();

/** For an error that goes to a callback which declares no parameter for it. */
export function noteIgnoredError(realm: Realm, error: unknown): void {
  byRealm.get(realm)?.reportUnhandled(realm.adopt(error));
}

/**
 * Gives `error`, for the caller to hand to the app at once. Its explanation is reported as a warning
 * if the app leaves the error unhandled, and otherwise as information.
 */
export function explainedError(process: AppProcess, error: Error, explanation: Explanation): Error {
  const errors = byRealm.get(process.realm) ?? new ExplainedErrors(process);
  byRealm.set(process.realm, errors);
  errors.add(error, explanation);
  return error;
}
