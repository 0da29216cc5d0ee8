import type { AppProcess } from '@stagesim/ability-runtime';
import { cloneForThread, poolOf } from '@stagesim/taskpool';
import { reportPoolFailure } from '../diagnostics.ts';
import type { DeclaredTask } from '../graph/declared.ts';

/** `taskpool.Priority.MEDIUM`, as the framework gives none. */
const PRIORITY = 1;

interface PoolOutcome {
  onSuccess(value: unknown): void;
  /** A device reports no failure of a pool task, which just stays running. */
  onLost(cause: string): void;
}

export function initOnPool(
  process: AppProcess,
  task: DeclaredTask,
  [instance, context]: [object, unknown],
  { onSuccess, onLost }: PoolOutcome,
): void {
  let isCopy = false;
  const onFailure = (error: unknown): void => onLost(reportPoolFailure(process.realm, task, error, isCopy));
  try {
    const [callee, ...args] = cloneForThread(process, [instance, context]);
    isCopy = callee !== instance;
    poolOf(process).submit(
      { label: `startup task "${task.name}"`, at: task.at, callee, method: 'init', args, priority: PRIORITY },
      { onSuccess, onFailure, onLost: (cause) => onLost(`its thread was ended: ${cause}`) },
    );
  } catch (error) {
    onFailure(error);
  }
}
