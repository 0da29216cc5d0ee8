import type { SourceLocation } from '@stagesim/events';
import { type ErrorReport, type Realm, reportError } from '@stagesim/kernel';
import type { DeclaredTask } from '../graph/declared.ts';

const summaryOf = ({ name, message }: ErrorReport): string => `${name}: ${message}`;

function locationOf({ file, line, column }: ErrorReport, task: DeclaredTask): Partial<SourceLocation> {
  return file ? { file, line, column } : task.at;
}

export function reportRejection(realm: Realm, task: DeclaredTask, reason: unknown): void {
  const report = reportError(reason);
  realm.diagnose({
    severity: 'error',
    code: 'STARTUP_TASK_REJECTED',
    ...locationOf(report, task),
    message: `The init of startup task "${task.name}" failed. A device reports 28800003 and discards the reason: ${summaryOf(report)}`,
    remedy: 'Fix or catch the error. Tasks that have not started by now never do.',
  });
}

export function reportBadInit(realm: Realm, task: DeclaredTask, problem: string): void {
  realm.diagnose({
    severity: 'error',
    code: 'STARTUP_INIT_INVALID',
    ...task.at,
    message: `Startup task "${task.name}" ${problem} (28800003).`,
    remedy: `Declare "async init(context)" in ${task.srcEntry}.`,
  });
}

/** Gives the cause in a few words. `isCopy`: the task reached the pool as a copy, without its methods. */
export function reportPoolFailure(realm: Realm, task: DeclaredTask, error: unknown, isCopy: boolean): string {
  const report = reportError(error);
  const cause = isCopy ? 'its class is not @Sendable' : `it failed on the pool with ${summaryOf(report)}`;
  realm.diagnose({
    severity: 'error',
    code: 'STARTUP_POOL_TASK_FAILED',
    ...locationOf(report, task),
    message: `Startup task "${task.name}" will never finish, and a device shows only a timeout: ${cause}`,
    remedy: isCopy
      ? `Write @Sendable above the class in ${task.srcEntry}.`
      : 'Fix or catch the error, or set "runOnThread": "mainThread" if the task needs that thread.',
  });
  return cause;
}
