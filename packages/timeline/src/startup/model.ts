/** A task's part in a launch on one of the two clocks, in milliseconds. */
export interface TaskFigures {
  readonly took: number;
  /** How much sooner the first page would come with `waitOnMainThread: false`. Absent if that is already set. */
  readonly savedOffGate?: number;
  /** The same for `runOnThread: "taskPool"`. */
  readonly savedInPool?: number;
  /** The same for the two changes together, where both can be made. */
  readonly savedByBoth?: number;
}

/** One startup task of a launch. */
export interface PathTask {
  readonly name: string;
  /** The index of the event with which it started. */
  readonly event: number;
  readonly isInPool: boolean;
  readonly isWaited: boolean;
  /** It is in the chain of dependencies that held the gate longest. */
  readonly isCritical: boolean;
  /** `running`: it had not ended when the first page was shown, or the launch was given up. */
  readonly outcome: 'succeeded' | 'failed' | 'running';
  readonly virtual: TaskFigures;
  /** Absent unless host time was measured. */
  readonly host?: TaskFigures;
}

/** The automatic startup tasks between a launch and its first page. */
export interface StartupPath {
  readonly process: string;
  readonly device?: string;
  /** Absent if none was shown. */
  readonly page?: string;
  /** The virtual time for which the tasks held back the page. */
  readonly virtualMs: number;
  /** The same in host CPU time, as if no task waited for anything but its dependencies and its thread. */
  readonly hostMs?: number;
  /** In the order in which they started. */
  readonly tasks: readonly PathTask[];
}
