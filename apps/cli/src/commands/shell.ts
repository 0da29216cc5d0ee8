import { completeStep, holdsStep } from '@stagesim/harness';
import { ExitStatus } from '../exit-status.ts';
import { addSessionFlags } from '../flags.ts';
import { loadHistory, saveHistory } from '../history.ts';
import { stderr, stdout } from '../report/output.ts';
import { type Session, withSession } from '../session.ts';
import type { CommandDefinition } from './command.ts';

const HISTORY_SIZE = 500;
const LEAVE = /^\s*(exit|quit)\s*$/;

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
    if (holdsStep(text)) await session.take({ text });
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
    return async () => {
      const plan = await readPlan();
      if (!process.stdin.isTTY) return withSession(plan, readFromPipe);
      let hasPrompted = false;
      const status = await withSession(plan, (session) => {
        hasPrompted = true;
        return readFromTerminal(session);
      });
      // Whoever sat at the prompt has seen each failure, and a typing slip is none of the app's.
      return hasPrompted ? ExitStatus.ok : status;
    };
  },
};
