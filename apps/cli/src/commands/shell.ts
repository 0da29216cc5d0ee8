import { StagesimError } from '@stagesim/events';
import { checkSteps, completeStep, holdsStep } from '@stagesim/shell';
import { addRecordingFlags } from '../flags/recording.ts';
import { addSessionFlags } from '../flags/session.ts';
import { stderr, stdout } from '../output/streams.ts';
import { reportRefusal } from '../report/refusal.ts';
import { loadHistory, saveHistory } from '../session/history.ts';
import { type Session, withSession } from '../session/session.ts';
import type { CommandDefinition } from './command.ts';

const HISTORY_SIZE = 500;
const LEAVE = /^\s*(exit|quit)\s*$/;

/** A typing slip is explained, and does not fail the session. */
function isWellWritten(text: string): boolean {
  try {
    checkSteps([{ text }]);
    return true;
  } catch (error) {
    if (!(error instanceof StagesimError)) throw error;
    reportRefusal(error.diagnostics, { json: false });
    return false;
  }
}

/** In raw mode Ctrl-C is only a key, which a busy app would keep us from reading. */
async function takeInterruptibly(session: Session, text: string): Promise<void> {
  const { isRaw } = process.stdin;
  process.stdin.setRawMode(false);
  await session.take({ text });
  process.stdin.setRawMode(isRaw);
}

async function readFromTerminal(session: Session): Promise<void> {
  const { createInterface } = await import('node:readline');
  // The prompt goes to standard error, so that standard output can be JSON or a file.
  const prompt = createInterface({
    input: process.stdin,
    output: process.stderr,
    prompt: 'stagesim> ',
    history: loadHistory(),
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
    completer: (line: string) => completeStep(session.device, line),
  });
  let isOpen = true;
  prompt.on('history', saveHistory);
  prompt.on('close', () => {
    isOpen = false;
  });
  prompt.on('SIGINT', () => {
    if (prompt.line === '') prompt.close();
    else for (const name of ['e', 'u']) prompt.write('', { ctrl: true, name });
  });
  stderr.write('\nType a step, help or exit. Tab completes.\n');
  prompt.prompt();
  for await (const text of prompt) {
    if (LEAVE.test(text) || stdout.isClosed) break;
    if (holdsStep(text) && isWellWritten(text)) await takeInterruptibly(session, text);
    if (isOpen) prompt.prompt();
  }
  prompt.close();
}

async function readFromPipe(session: Session): Promise<void> {
  const { createInterface } = await import('node:readline');
  let line = 0;
  for await (const text of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    line += 1;
    if (LEAVE.test(text) || stdout.isClosed) break;
    if (holdsStep(text)) await session.take({ text, at: { file: '<stdin>', line } });
  }
}

export const shell: CommandDefinition = {
  name: 'shell',
  define(command) {
    command
      .summary('run projects and take steps at a prompt')
      .description('Starts as run does, then takes steps from the prompt or from standard input.');
    const readPlan = addSessionFlags(command);
    const beginRecording = addRecordingFlags(command);
    return async () =>
      withSession(
        await readPlan(),
        await beginRecording(),
        process.stdin.isTTY ? readFromTerminal : readFromPipe,
      );
  },
};
