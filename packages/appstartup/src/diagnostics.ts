import type { SourceLocation } from '@stagesim/events';
import { type ErrorReport, type Realm, reportError } from '@stagesim/kernel';
import type { DeclaredTask } from './graph/declared.ts';
import type { Task } from './tasks/task.ts';

export interface PendingTask {
  readonly task: Task;
  readonly waitsFor: readonly string[];
}

const MAX_LISTED = 20;

const summaryOf = ({ name, message }: ErrorReport): string => `${name}: ${message}`;

function placeOf({ file, line, column }: ErrorReport, task: DeclaredTask): Partial<SourceLocation> {
  return file ? { file, line, column } : task.at;
}

function describePending({ task, waitsFor }: PendingTask): string {
  const { name, runOnThread } = task.plan;
  if (waitsFor.length > 0) return `"${name}" waits for ${waitsFor.map((other) => `"${other}"`).join(', ')}`;
  if (task.lostBecause) return `"${name}" will never finish, because ${task.lostBecause}`;
  if (!task.isRunning) return `"${name}" was not started`;
  return `"${name}" is still running on ${runOnThread === 'taskPool' ? 'the pool' : 'the main thread'}`;
}

/** The tasks that hold up the others come first, and the diagnostic points at the first of them. */
function listPending(pending: readonly PendingTask[]): { at: SourceLocation | undefined; list: string } {
  const rank = ({ task, waitsFor }: PendingTask): number => (task.lostBecause ? 0 : waitsFor.length + 1);
  const sorted = pending.toSorted((left, right) => rank(left) - rank(right));
  const lines = sorted.slice(0, MAX_LISTED).map(describePending);
  if (sorted.length > MAX_LISTED) lines.push(`and ${sorted.length - MAX_LISTED} more`);
  return { at: sorted[0]?.task.at, list: lines.map((line) => `\n- ${line}`).join('') };
}

export function reportTimeout(
  realm: Realm,
  timeoutMs: number,
  pending: readonly PendingTask[],
  neverSettles: boolean,
): void {
  const { at, list } = listPending(pending);
  const effect = neverSettles ? ', and the promise of startupManager.run will never settle' : '';
  realm.diagnose({
    severity: 'error',
    code: 'STARTUP_TIMEOUT',
    ...at,
    message: `Startup tasks did not finish within ${timeoutMs} ms (28800004)${effect}:${list}`,
    remedy:
      'Mend or shorten the first task listed, or raise timeoutMs. It also covers tasks that nothing waits for.',
  });
}

export function reportStuckLaunch(realm: Realm, module: string, pending: readonly PendingTask[]): void {
  const { at, list } = listPending(pending);
  realm.diagnose({
    severity: 'error',
    code: 'STARTUP_LAUNCH_STUCK',
    ...at,
    message: `The launch of module ${module} never resumes, as it waits for startup tasks:${list}`,
    remedy:
      'Make them finish, or set "waitOnMainThread": false. The system ends a launch after 10 s, whatever timeoutMs says.',
  });
}

export function reportRejection(realm: Realm, task: DeclaredTask, reason: unknown): void {
  const report = reportError(reason);
  realm.diagnose({
    severity: 'error',
    code: 'STARTUP_TASK_REJECTED',
    ...placeOf(report, task),
    message: `The init of startup task "${task.name}" failed. A device reports 28800003 and discards the reason: ${summaryOf(report)}`,
    remedy: 'Mend or catch the error. Tasks that have not started by now never do.',
  });
}

export function reportBadInit(realm: Realm, task: DeclaredTask, fault: string): void {
  realm.diagnose({
    severity: 'error',
    code: 'STARTUP_INIT_INVALID',
    ...task.at,
    message: `Startup task "${task.name}" ${fault} (28800003).`,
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
    ...placeOf(report, task),
    message: `Startup task "${task.name}" will never finish, and a device shows only a timeout: ${cause}`,
    remedy: isCopy
      ? `Write @Sendable above the class in ${task.srcEntry}.`
      : 'Mend or catch the error, or set "runOnThread": "mainThread" if the task needs that thread.',
  });
  return cause;
}
