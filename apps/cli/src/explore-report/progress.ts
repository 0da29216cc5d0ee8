import { stderr } from '../output/streams.ts';
import { count } from '../output/text.ts';

const CLEAR_LINE = '\r\u001b[K';

/** Progress is one line that is written over and over, and only on a terminal. */
function rewriteLine(text: string): void {
  if (process.stderr.isTTY && process.env.TERM !== 'dumb') stderr.write(CLEAR_LINE + text);
}

/** Gives the function that a search of at most `runs` schedules reports its progress to. */
export function showProgress(runs: number): (schedules: number, findings: number) => void {
  return (schedules, findings) =>
    rewriteLine(`Schedule ${schedules} of at most ${runs}, ${count(findings, 'finding')}`);
}

export function clearProgress(): void {
  rewriteLine('');
}
