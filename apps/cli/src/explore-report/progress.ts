import { stderr } from '../output/streams.ts';
import { count } from '../output/text.ts';

const CLEAR_LINE = '\r\u001b[K';

/** One line that rewrites itself, on a terminal only. */
export class Progress {
  readonly #runs: number;
  readonly #isShown = process.stderr.isTTY && process.env.TERM !== 'dumb';

  constructor(runs: number) {
    this.#runs = runs;
  }

  show(schedules: number, findings: number): void {
    this.#write(`Schedule ${schedules} of at most ${this.#runs}, ${count(findings, 'finding')}`);
  }

  clear(): void {
    this.#write('');
  }

  #write(text: string): void {
    if (this.#isShown) stderr.write(CLEAR_LINE + text);
  }
}
