import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlannedStartupTask, SourceLocation, StartupTaskEvent } from '@stagesim/events';
import type { BusinessError } from '@stagesim/sdk';
import type { DeclaredTask } from '../graph/declared.ts';

export type Outcome = { readonly value: unknown } | { readonly error: BusinessError };

export type OnOutcome = (outcome: Outcome) => void;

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
  lostBecause: string | undefined;
  protected readonly process: AppProcess;
  #result: { readonly value: unknown } | undefined;
  /** Present while it runs. */
  #joined: OnOutcome[] | undefined;

  constructor(process: AppProcess, plan: PlannedStartupTask, at: SourceLocation | undefined) {
    this.process = process;
    this.plan = plan;
    this.at = at;
  }

  get result(): { readonly value: unknown } | undefined {
    return this.#result;
  }

  get isRunning(): boolean {
    return this.#joined !== undefined;
  }

  removeResult(): void {
    this.#result = undefined;
  }

  /** Starts, joins or replays the task. Gives the error if it could not be started. */
  reach(run: number, onOutcome: OnOutcome): BusinessError | undefined {
    if (this.#result) {
      this.#emit('replayed', run);
      onOutcome(this.#result);
      return undefined;
    }
    if (this.#joined) {
      this.#emit('joined', run);
      this.#joined.push(onOutcome);
      return undefined;
    }
    const joined: OnOutcome[] = [];
    this.#joined = joined;
    this.#emit('started', run);
    return this.init((outcome) => {
      this.#joined = undefined;
      if ('value' in outcome) this.#result = outcome;
      this.#emit('value' in outcome ? 'succeeded' : 'failed', run);
      for (const notify of [...joined, onOutcome]) notify(outcome);
    });
  }

  onDependencyCompleted(_name: string, _result: unknown): void {}

  protected abstract init(finish: OnOutcome): BusinessError | undefined;

  #emit(state: StartupTaskEvent['state'], run: number): void {
    const thread = this.plan.runOnThread === 'preloadThread' ? { thread: 'preload' } : {};
    this.process.realm.emit({ type: 'startup', ...thread, task: this.plan.name, state, run });
  }
}
