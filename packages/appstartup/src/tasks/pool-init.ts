import type { AppProcess } from '@stagesim/ability-runtime';
import { cloneForThread, poolOf } from '@stagesim/taskpool';
import type { DeclaredTask } from '../graph/declared.ts';
import { reportPoolFailure } from './diagnostics.ts';

/** `taskpool.Priority.MEDIUM`, the default, since a device sets no priority for a startup task. */
const PRIORITY = 1;

interface PoolListener {
  onSuccess(value: unknown): void;
  /** A device reports no failure of a pool task, which just stays running. */
  onStuck(cause: string): void;
}

/** Calls a task's `init` on a pool thread. */
export function initOnPool(
  process: AppProcess,
  task: DeclaredTask,
  [instance, context]: [object, unknown],
  { onSuccess, onStuck }: PoolListener,
): void {
  let isCopy = false;
  const onFailure = (error: unknown): void => onStuck(reportPoolFailure(process.realm, task, error, isCopy));
  try {
    const [callee, ...args] = cloneForThread(process, [instance, context]);
    isCopy = callee !== instance;
    poolOf(process).submit(
      { label: `startup task "${task.name}"`, at: task.at, callee, method: 'init', args, priority: PRIORITY },
      { onSuccess, onFailure, onLost: (cause) => onStuck(`its thread was ended: ${cause}`) },
    );
  } catch (error) {
    onFailure(error);
  }
}
