import type { TraceEvent } from '@stagesim/events';
import type { Picture } from '../picture/model.ts';
import type { StartupPath } from '../startup/model.ts';

/** What both kinds of file carry, whatever else they hold. */
export interface StoredTrace {
  readonly format: 'stagesim-trace';
  /** Goes up when a field changes its meaning or goes. */
  readonly version: 1;
  readonly events: readonly TraceEvent[];
  readonly startups: readonly StartupPath[];
}

/** What the timeline page reads. */
export interface PageData extends StoredTrace {
  readonly title: string;
  readonly picture: Picture;
}
