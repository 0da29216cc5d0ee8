import { type Diagnostic, type DiagnosticCode, type EventDraft, formatLocation } from '@stagesim/events';
import { lazyFor, type Realm } from '@stagesim/kernel';
import type { Job } from '../protocol/jobs.ts';

type Describe = (thread: string, cause: string, jobs: readonly Job[]) => Diagnostic;

const MAX_LISTED = 5;

/** These are about a line of code, which every thread that runs it would report again. */
const ONCE_PER_PROCESS = [
  'API_TOO_NEW',
  'POOL_IMPORT_FAILED',
  'SINGLETON_NOT_SHARED',
  'UI_GLOBAL_ON_WORKER',
  'UI_MODULE_ON_WORKER',
];

const reportedIn = lazyFor((_realm: Realm) => new Set<string>());

/** Whether another thread of the process has already reported this diagnostic for the same line. */
export function isRepeated(realm: Realm, event: EventDraft): boolean {
  if (event.type !== 'diagnostic' || !ONCE_PER_PROCESS.includes(event.code)) return false;
  const reported = reportedIn(realm);
  const key = `${event.code} ${formatLocation(event)}`;
  if (reported.has(key)) return true;
  reported.add(key);
  return false;
}

function threadEnded(code: DiagnosticCode, remedy: string): Describe {
  return (thread, cause, jobs) => {
    const labels = [...new Set(jobs.map(({ label }) => label))].slice(-MAX_LISTED).join(', ');
    const message = `${thread} was ended, because ${cause}. What it was running will never answer: ${labels}.`;
    return { severity: 'error', code, ...jobs.at(-1)?.at, message, remedy };
  };
}

/** For a thread that ran for longer than `limits.taskMs`. */
export const overdueDiagnostic = threadEnded(
  'POOL_THREAD_BLOCKED',
  "Look for an endless loop, or one that waits for another thread's write. If the work is meant to take this long, raise limits.taskMs.",
);

/** For a thread whose OS thread stopped. */
export const diedDiagnostic = threadEnded(
  'POOL_THREAD_DIED',
  'Look for a task that takes memory without end. Later tasks get a new thread.',
);
