import { setImmediate as yieldToHost } from 'node:timers/promises';
import { type Diagnostic, type EventDraft, formatLocation, type SourceLocation } from '@stagesim/events';
import { type ErrorReport, reportError } from '@stagesim/kernel';
import { explainCrash } from '@stagesim/sdk';
import { ExitReason } from '../interfaces/requests.ts';
import type { AppProcess } from './app-process.ts';
import { NumberedListeners } from './application-listeners.ts';

function locationOf({ file, line, column }: ErrorReport): Pick<Diagnostic, 'file' | 'line' | 'column'> {
  return file ? { file, line, column } : {};
}

function rejectionEvent(report: ErrorReport): EventDraft {
  return {
    type: 'diagnostic',
    severity: 'warning',
    code: 'UNHANDLED_REJECTION',
    ...locationOf(report),
    message: `A promise was rejected and nothing handled it. ${report.name}: ${report.message}`,
    remedy: 'Catch it. A device carries on without a sign, even after a throw in an async callback.',
  };
}

/**
 * Handles the errors that app code did not catch, and holds the errorManager observers that can prevent a
 * crash.
 */
export class ErrorObservers {
  readonly error = new NumberedListeners();
  readonly globalErrorOccurred = new Set<unknown>();
  readonly unhandledRejection = new Set<unknown>();
  readonly globalUnhandledRejectionDetected = new Set<unknown>();
  readonly #process: AppProcess;
  #isNotifying = false;

  constructor(process: AppProcess) {
    this.#process = process;
  }

  /** The exit reason is recorded even when an observer keeps the process alive. */
  reportUncaught(error: unknown): void {
    const process = this.#process;
    const report = reportError(error);
    const summary = `${report.name}: ${report.message}`;
    process.system.recordExitReason(process, ExitReason.JS_ERROR, report.name);
    const at = locationOf(report);
    const isObserved = this.globalErrorOccurred.size > 0 || this.error.all.length > 0;
    if (!isObserved || this.#isNotifying) {
      const remedy = 'Fix or catch the error: an uncaught exception ends the process.';
      const message = `${process.name} crashed. ${summary}`;
      this.#reportEarlierRejections();
      const explanation = explainCrash(process.platform, report, process.app.program);
      if (explanation) process.realm.diagnose(explanation);
      process.recovery.onFailure('JS_CRASH');
      process.crash(report, { severity: 'error', code: 'APP_CRASHED', ...at, message, remedy });
      return;
    }
    process.realm.emit({
      type: 'diagnostic',
      severity: 'warning',
      code: 'UNCAUGHT_EXCEPTION',
      ...at,
      message: `${summary}. An errorManager observer kept the process alive.`,
      remedy: 'Fix or catch the error; the rest of the callback that threw it did not run.',
    });
    this.#isNotifying = true;
    this.#notifyObservers(report);
    this.#isNotifying = false;
  }

  /** Unlike in Node, a rejection never ends the process. */
  reportRejection(reason: unknown, promise: Promise<unknown>): void {
    const { realm } = this.#process;
    const report = reportError(reason);
    realm.emit(rejectionEvent(report));
    for (const observer of [...this.globalUnhandledRejectionDetected]) {
      realm.call(observer, undefined, this.#globalError(report));
    }
    for (const observer of [...this.unhandledRejection]) realm.call(observer, undefined, reason, promise);
  }

  reportEndlessTask(): void {
    const process = this.#process;
    const callback = process.realm.recoverFromFreeze();
    process.freeze({
      severity: 'error',
      code: 'MAIN_THREAD_BLOCKED',
      ...callback,
      message: `The main thread of ${process.name} was busy for over ${process.system.scheduler.limits.taskMs} ms of real time.`,
      remedy:
        'Look for an endless loop or promise chain in this code. If the work is meant to take this long, raise limits.taskMs.',
    });
  }

  /**
   * No `catch` sees this error. Only global observers are told, none can save the process, and appRecovery does nothing.
   * Follows MainThread::InitUncatchableTask in ability_ability_runtime, main_thread.cpp.
   */
  reportOutOfMemory(at: SourceLocation | undefined): void {
    const process = this.#process;
    const { memoryMb } = process.system.scheduler.limits;
    const report: ErrorReport = {
      name: 'OutOfMemoryError',
      message: `OutOfMemory when trying to allocate more than ${memoryMb} MB`,
      stack: at ? `    at anonymous (${formatLocation(at)})` : '',
      ...at,
    };
    const failure: Diagnostic = {
      severity: 'error',
      code: 'OUT_OF_MEMORY',
      ...at,
      message: `The main thread of ${process.name} holds over ${memoryMb} MB of memory.`,
      remedy:
        'Look for data that this code keeps adding and never releases. If the app is meant to hold this much, raise limits.memoryMb.',
    };
    process.system.recordExitReason(process, ExitReason.JS_ERROR, report.name);
    process.realm.diagnose(failure);
    this.#isNotifying = true;
    if (this.globalErrorOccurred.size > 0) this.#notifyObservers(report);
    if (process.alive) process.crash(report, failure);
  }

  /**
   * An unhandled rejection is often the cause of a crash, but Node reports it only later. This reserves a
   * place for it in the trace, before the crash.
   */
  #reportEarlierRejections(): void {
    const { realm, system } = this.#process;
    const insert = system.trace.reserve();
    const inserted = yieldToHost().then(() => {
      const events = realm.unreportedRejections.map((reason) => rejectionEvent(reportError(reason)));
      insert(events.map((event) => ({ ...realm.origin, ...event })));
    });
    system.scheduler.join(() => inserted, 'first');
  }

  #notifyObservers(report: ErrorReport): void {
    const { realm } = this.#process;
    const { name, message, stack } = report;
    if (this.globalErrorOccurred.size > 0) {
      for (const observer of [...this.globalErrorOccurred])
        realm.call(observer, undefined, this.#globalError(report));
      return;
    }
    const summary = `Error name:${name}\nError message:${message}\nStacktrace:\n${stack}\n`;
    for (const observer of this.error.all) realm.callMethod(observer, 'onUnhandledException', summary);
    for (const observer of this.error.all)
      realm.callMethod(observer, 'onException', { name, message, stack });
  }

  #globalError({ name, message, stack }: ErrorReport): Record<string, unknown> {
    return { name, message, stack, instanceName: '', instanceType: 0 };
  }
}
