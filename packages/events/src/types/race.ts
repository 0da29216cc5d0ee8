import type { SourceLocation } from '../diagnostics/diagnostic.ts';
import type { EventBase } from './base.ts';

/** A finding of the explorer. `time` is when the run that shows it ended. */
export interface RaceEvent extends EventBase, Partial<SourceLocation> {
  /** The type of the event. */
  readonly type: 'race';
  /** The seed that replays the finding. 0 means that the usual schedule fails. */
  readonly seed: number;
  /** `failure`: a launch, step or assertion failed. `screen`: the last screen is not the usual one. */
  readonly kind: 'crash' | 'failure' | 'screen';
  /** What went wrong. */
  readonly message: string;
  /** The order of events that leads to it, in words. */
  readonly cause: string;
  /** The smallest set of unusual choices that was found to cause it. */
  readonly choices: readonly string[];
  /** How many of the schedules tried showed it. */
  readonly schedules: number;
}

/** The explorer has finished. */
export interface ExploredEvent extends EventBase {
  /** The type of the event. */
  readonly type: 'explored';
  /** How many different schedules were tried. */
  readonly schedules: number;
  /** Whether every possible schedule was tried. */
  readonly exhaustive: boolean;
}

/** The events of the race explorer. */
export type ExplorerEvent = RaceEvent | ExploredEvent;
