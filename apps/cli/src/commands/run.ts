import { addRecordingFlags } from '../flags/recording.ts';
import { addSessionFlags } from '../flags/session.ts';
import { withSession } from '../session/session.ts';
import { watchable } from '../watch/flag.ts';
import type { CommandDefinition } from './command.ts';

export const run: CommandDefinition = {
  name: 'run',
  define(command) {
    command
      .summary('run projects and print the timeline')
      .description(
        "Installs the projects, taps the first one's icon, takes the steps, then lets remaining timers " +
          'run for up to 30 virtual seconds. Prints the timeline.',
      );
    const readPlan = addSessionFlags(command);
    const beginRecording = addRecordingFlags(command);
    return watchable(command, async () =>
      withSession(await readPlan(), await beginRecording(), (session) => session.runTimers()),
    );
  },
};
