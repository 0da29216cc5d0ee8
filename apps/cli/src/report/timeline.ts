import type { TraceEvent } from '@stagesim/events';
import type { Sources } from '../input/sources.ts';
import { stdout } from '../output/streams.ts';
import { escapeStrings, indent, seconds } from '../output/text.ts';
import { type EventStyle, showEvent } from './events.ts';
import type { Reporter, RunSummary } from './reporter.ts';
import { showSummary } from './summary.ts';

const TIME_WIDTH = 7;
const MIN_PROCESS_WIDTH = 12;
const THREAD_WIDTH = 8;

/** A launch that crashed also fails with APP_CRASHED. The crash has just been shown, so that is left out. */
function repeatsCrash(event: TraceEvent): boolean {
  return event.type === 'diagnostic' && event.code === 'APP_CRASHED';
}

/** One line for each event: virtual seconds, process, thread, and what happened. Steps are headings. */
export class TimelineReporter implements Reporter {
  readonly #style: EventStyle;
  readonly #processByLabel = new Map<string, string>();
  readonly #firstInstances = new Map<string, number>();
  #processWidth = MIN_PROCESS_WIDTH;
  #isEmpty = true;

  constructor(sources: Sources) {
    this.#style = {
      colors: stdout.colors,
      sources,
      instanceName: (name, id) => this.#instanceName(name, id),
    };
  }

  report(event: TraceEvent): void {
    if (repeatsCrash(event)) return;
    this.#style.sources.notice(event);
    stdout.writeLines(this.#show(escapeStrings(event)));
    this.#isEmpty = false;
  }

  finish(summary: RunSummary): void {
    const events = summary.events.filter((event) => !repeatsCrash(event));
    stdout.writeLines(['', ...showSummary({ ...summary, events }, this.#style.colors)]);
  }

  #show(event: TraceEvent): string[] {
    const { bold, dim } = this.#style.colors;
    if (event.type === 'step') {
      const heading = bold(`> ${event.device ? `on ${event.device} ` : ''}${event.step}`);
      return this.#isEmpty ? [heading] : ['', heading];
    }
    if (event.type === 'output') return indent(event.text);
    const process = `${event.device ? `${event.device}/` : ''}${this.#processLabel(event.process)}`;
    this.#processWidth = Math.max(this.#processWidth, process.length);
    const margin = [
      seconds(event.time).padStart(TIME_WIDTH),
      process.padEnd(this.#processWidth),
      (event.thread ?? '').padEnd(THREAD_WIDTH),
      '',
    ].join(' ');
    const lines = showEvent(event, this.#style);
    return lines.map((line, index) => (index === 0 ? dim(margin) : ' '.repeat(margin.length)) + line);
  }

  /** The last part of the name, unless another process already has that label. */
  #processLabel(process: string | undefined): string {
    if (process === undefined) return 'system';
    const label = process.slice(process.lastIndexOf('.') + 1);
    if (!this.#processByLabel.has(label)) this.#processByLabel.set(label, process);
    return this.#processByLabel.get(label) === process ? label : process;
  }

  #instanceName(name: string, id: number | undefined): string {
    if (id === undefined) return name;
    if (!this.#firstInstances.has(name)) this.#firstInstances.set(name, id);
    return this.#firstInstances.get(name) === id ? name : `${name}#${id}`;
  }
}
