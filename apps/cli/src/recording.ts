import { startRecording } from '@stagesim/harness';
import type { TraceEvent } from '@stagesim/kernel';
import { type Command, Option } from 'commander';
import { stderr, stdout } from './report/output.ts';
import { showRecorded } from './report/recorded.ts';

interface RecordingFlags {
  readonly trace?: string;
  readonly coverage?: string;
  readonly json?: boolean;
}

/** Writes the files that were asked for, and says what they show. */
export type FinishRecording = (events: readonly TraceEvent[]) => Promise<void>;

function beginRecording(command: Command): FinishRecording {
  const { trace, coverage, json } = command.opts<RecordingFlags>();
  const finish = startRecording({ tracePath: trace, coverageDir: coverage });
  // Standard output is for events alone, and host time would make them differ from run to run.
  const output = json ? stderr : stdout;
  return async (events) => {
    // A run that was refused must not replace the results of an earlier one.
    if (events.length > 0 && (trace ?? coverage))
      output.writeLines(showRecorded(await finish(events), output.colors));
  };
}

/** The function it returns checks the paths and starts to measure: call it before anything is compiled. */
export function addRecordingFlags(command: Command): () => FinishRecording {
  command
    .option('--trace <file>', 'save a timeline page (.html) or a Perfetto trace (.json)')
    .addOption(new Option('--coverage [dir]', "write lcov.info for the projects' code").preset('coverage'));
  return () => beginRecording(command);
}
