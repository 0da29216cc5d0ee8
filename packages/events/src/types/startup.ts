import type { EventBase } from './base.ts';

/** A task as a run has planned it. */
export interface PlannedStartupTask {
  /** Its name in the startup profile. */
  readonly name: string;
  /** The module that declares it. */
  readonly module: string;
  /** Where it runs. Native libraries load on a thread of their own, `preloadThread`. */
  readonly runOnThread: 'mainThread' | 'taskPool' | 'preloadThread';
  /** Whether the run's gate waits for it. */
  readonly waited: boolean;
  /** The names of the tasks that must finish first. */
  readonly dependencies: readonly string[];
}

/** An AppStartup task changed state, or a run found it already running (`joined`) or done (`replayed`). */
export interface StartupTaskEvent extends EventBase {
  /** The type of the event. */
  readonly type: 'startup';
  /** The name of the task. */
  readonly task: string;
  /** What happened to the task. */
  readonly state: 'started' | 'succeeded' | 'failed' | 'joined' | 'replayed';
  /** The run that started, joined or replayed it. */
  readonly run: number;
}

/** One scheduled graph: an automatic phase, a call of `startupManager.run`, or a batch of preloads. */
export interface StartupRunEvent extends EventBase {
  /** The type of the event. */
  readonly type: 'startupRun';
  /** The number of the run. It counts from 1 in each process. */
  readonly run: number;
  /** What started the run. */
  readonly trigger: 'preAbilityStageLoad' | 'postAbilityStageLoad' | 'manual' | 'preload';
  /**
   * `released`: the gate let the launch go on, or settled the promise. `completed`: the startup listener is
   * due to be called.
   */
  readonly state: 'started' | 'released' | 'completed';
  /** With `started`: every task of the run, in name order. */
  readonly tasks?: readonly PlannedStartupTask[];
  /** The error that the gate or the listener was given. Absent if all went well. */
  readonly errorCode?: number;
}

/** The events of AppStartup. */
export type StartupEvent = StartupTaskEvent | StartupRunEvent;
