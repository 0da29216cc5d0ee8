import type { OpenDialog } from '@stagesim/device';
import type { TraceEvent } from '@stagesim/events';
import { escapeControls } from '@stagesim/events';
import { stdout } from '../output/streams.ts';

export interface RunSummary {
  readonly events: readonly TraceEvent[];
  /** The virtual time at the end. */
  readonly now: number;
  readonly hasFailed: boolean;
  readonly failedSteps: number;
  readonly openDialogs: readonly OpenDialog[];
}

export interface Reporter {
  report(event: TraceEvent): void;
  finish(summary: RunSummary): void;
}

export function writeJson(event: TraceEvent): void {
  stdout.write(`${escapeControls(JSON.stringify(event))}\n`);
}

export const jsonReporter: Reporter = { report: writeJson, finish: () => undefined };
