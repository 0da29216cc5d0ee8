import type { SourceLocation } from '@stagesim/events';
import type { Realm } from '@stagesim/kernel';
import type { Task } from '../tasks/task.ts';

export interface PendingTask {
  readonly task: Task;
  readonly waitsFor: readonly string[];
}

const MAX_LISTED = 20;

function describePending({ task, waitsFor }: PendingTask): string {
  const { name, runOnThread } = task.plan;
  if (waitsFor.length > 0) return `"${name}" waits for ${waitsFor.map((other) => `"${other}"`).join(', ')}`;
  if (task.stuckReason) return `"${name}" will never finish, because ${task.stuckReason}`;
  if (!task.isRunning) return `"${name}" was not started`;
  return `"${name}" is still running on ${runOnThread === 'taskPool' ? 'the pool' : 'the main thread'}`;
}

/** The tasks that hold up the others come first, and the diagnostic points at the first of them. */
function listPending(pending: readonly PendingTask[]): { at: SourceLocation | undefined; list: string } {
  const rank = ({ task, waitsFor }: PendingTask): number => (task.stuckReason ? 0 : waitsFor.length + 1);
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
      'Fix or shorten the first task listed, or raise timeoutMs. It also covers tasks that nothing waits for.',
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
