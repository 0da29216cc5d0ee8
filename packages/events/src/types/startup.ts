import type { EventBase } from './base.ts';

/** A task as a run has planned it. */
export interface PlannedStartupTask {
  readonly name: string;
  /** The module that declares it. */
  readonly module: string;
  /** Native libraries load on a thread of their own. */
  readonly runOnThread: 'mainThread' | 'taskPool' | 'preloadThread';
  /** Whether the run's gate waits for it. */
  readonly waited: boolean;
  readonly dependencies: readonly string[];
}

/** An AppStartup task changed state, or a run found it already running (`joined`) or done (`replayed`). */
export interface StartupTaskEvent extends EventBase {
  readonly type: 'startup';
  readonly task: string;
  readonly state: 'started' | 'succeeded' | 'failed' | 'joined' | 'replayed';
  /** The run that started, joined or replayed it. */
  readonly run: number;
}

/** One scheduled graph: an automatic phase, a call of `startupManager.run`, or a batch of preloads. */
export interface StartupRunEvent extends EventBase {
  readonly type: 'startupRun';
  /** Counts from 1 in each process. */
  readonly run: number;
  readonly trigger: 'preAbilityStageLoad' | 'postAbilityStageLoad' | 'manual' | 'preload';
  /** `released`: the gate let the launch go on, or settled the promise. `completed`: the listener's moment. */
  readonly state: 'started' | 'released' | 'completed';
  /** With `started`: every task of the run, in name order. */
  readonly tasks?: readonly PlannedStartupTask[];
  /** What the gate or the listener was told, unless all went well. */
  readonly errorCode?: number;
}

export type StartupEvent = StartupTaskEvent | StartupRunEvent;
