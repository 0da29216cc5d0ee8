// Follows StartupTask in ability_ability_runtime, startup_task.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlannedStartupTask, SourceLocation, StartupTaskEvent } from '@stagesim/events';
import type { BusinessError } from '@stagesim/sdk';
import type { DeclaredTask } from '../graph/declared.ts';

export type TaskResult = { readonly value: unknown } | { readonly error: BusinessError };

export type OnResult = (result: TaskResult) => void;

export function planOf(task: DeclaredTask): PlannedStartupTask {
  return {
    name: task.name,
    module: task.origin.name,
    runOnThread: task.runOnThread,
    waited: task.waitOnMainThread,
    dependencies: task.dependencies.map(({ name }) => name),
  };
}

/** A task's state, which lasts as long as its process and is shared by all runs. */
export abstract class Task {
  readonly plan: PlannedStartupTask;
  readonly at: SourceLocation | undefined;
  /** Why the task, while it counts as running, will never report back. */
  stuckReason: string | undefined;
  /** Set once it has succeeded. The app may remove it, so that the task can run again. */
  result: { readonly value: unknown } | undefined;
  protected readonly process: AppProcess;
  /** The callbacks of the other runs that wait for it. `undefined` unless it is running. */
  #joined: OnResult[] | undefined;

  constructor(process: AppProcess, plan: PlannedStartupTask, at: SourceLocation | undefined) {
    this.process = process;
    this.plan = plan;
    this.at = at;
  }

  get isRunning(): boolean {
    return this.#joined !== undefined;
  }

  /** Starts the task, joins it if it is running, or replays its result. Gives the error if it cannot start. */
  startOrJoin(run: number, onResult: OnResult): BusinessError | undefined {
    if (this.result) {
      this.#emit('replayed', run);
      onResult(this.result);
      return undefined;
    }
    if (this.#joined) {
      this.#emit('joined', run);
      this.#joined.push(onResult);
      return undefined;
    }
    const joined: OnResult[] = [];
    this.#joined = joined;
    this.#emit('started', run);
    return this.init((result) => {
      this.#joined = undefined;
      if ('value' in result) this.result = result;
      this.#emit('value' in result ? 'succeeded' : 'failed', run);
      for (const notify of [...joined, onResult]) notify(result);
    });
  }

  onDependencyCompleted(_name: string, _result: unknown): void {}

  protected abstract init(finish: OnResult): BusinessError | undefined;

  #emit(state: StartupTaskEvent['state'], run: number): void {
    const thread = this.plan.runOnThread === 'preloadThread' ? { thread: 'preload' } : {};
    this.process.realm.emit({ type: 'startup', ...thread, task: this.plan.name, state, run });
  }
}
