import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { TraceEvent } from '@stagesim/events';
import { checkWritable, type SimulationSetup, startRecording } from '@stagesim/harness';
import { type Command, Option } from 'commander';
import { destination } from 'pino';
import { stderr, stdout } from './report/output.ts';
import { showRecorded } from './report/recorded.ts';

interface RecordingFlags {
  readonly trace?: string;
  readonly coverage?: string;
  readonly logFile?: string;
  readonly json?: boolean;
}

/** The files that the flags ask for. */
export interface Recording {
  /** What each device of the run is made with. */
  readonly setup: SimulationSetup;
  /** Writes the files, and says what they show. */
  finish(events: readonly TraceEvent[]): Promise<void>;
}

/** Each line is written at once, so the file is whole however the run ends. */
function openLogFile(path: string): SimulationSetup['logFile'] {
  checkWritable(path);
  mkdirSync(dirname(path), { recursive: true });
  return destination({ dest: resolve(path), append: false, sync: true });
}

function beginRecording(command: Command): Recording {
  const { trace, coverage, logFile, json } = command.opts<RecordingFlags>();
  const { instruments, finish } = startRecording({ tracePath: trace, coverageDir: coverage });
  // Standard output is for events alone, and host time would make them differ from run to run.
  const output = json ? stderr : stdout;
  return {
    setup: { instruments, logFile: logFile === undefined ? undefined : openLogFile(logFile) },
    async finish(events) {
      // A run that was refused must not replace the results of an earlier one.
      if (events.length > 0 && (trace ?? coverage))
        output.writeLines(showRecorded(await finish(events), output.colors));
    },
  };
}

/** The function it returns checks the paths and starts to measure: call it before anything is compiled. */
export function addRecordingFlags(command: Command): () => Recording {
  command
    .option('--trace <file>', 'save a timeline page (.html) or a Perfetto trace (.json)')
    .addOption(new Option('--coverage [dir]', "write lcov.info for the projects' code").preset('coverage'))
    .option('--log-file <file>', 'write the app logs as JSON lines, which pino-pretty can read');
  return () => beginRecording(command);
}
