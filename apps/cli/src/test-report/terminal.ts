import type { AnyDiagnostic, TestResultEvent, TraceEvent } from '@stagesim/events';
import type { TestRun } from '@stagesim/hypium';
import type { Sources } from '../input/sources.ts';
import { stdout } from '../output/streams.ts';
import { count, escapeStrings, indent, seconds } from '../output/text.ts';
import { showDiagnostic } from '../report/diagnostics.ts';
import { type EventStyle, showEvent } from '../report/events.ts';
import { Timeline } from '../report/timeline.ts';
import { caveatsOf, isFrameworkNoise, showTotals } from './results.ts';

const MARKS = { passed: ['green', '✓'], failed: ['red', '✗'], skipped: ['yellow', '-'] } as const;
const MAX_LEAD_UP = 20;
/** Faults of the run that no case is charged with. */
const RUN_FAULTS = ['TESTS_NOT_STARTED', 'AFTER_ALL_FAILED', 'LATE_ASSERTION'];

/** One line for each case as it ends, then each failure with the events that led to it. */
export class TerminalReport {
  readonly #style: EventStyle;
  readonly #timeline: Timeline | undefined;
  readonly #failures: string[] = [];
  #bundleName = '';
  #heading = '';
  #leadUp: TraceEvent[] = [];

  constructor(sources: Sources, verbose: boolean) {
    this.#style = { colors: stdout.colors, sources, instanceName: (name) => name };
    this.#timeline = verbose ? new Timeline(sources) : undefined;
  }

  /** A result's file is named from the root of the tested app. */
  begin(bundleName: string): void {
    this.#bundleName = bundleName;
  }

  report(event: TraceEvent): void {
    if (event.type === 'test') {
      this.#reportResult(escapeStrings(event));
    } else if (event.type === 'testStart') {
      // A case that a hook failed ends at once, and is explained by what came before it.
      this.#leadUp.push(event);
    } else if (event.type === 'diagnostic' && RUN_FAULTS.includes(event.code)) {
      this.#style.sources.notice({ ...event, process: this.#bundleName });
      this.#failures.push('', ...showDiagnostic(escapeStrings(event), this.#style));
      if (event.severity === 'error') this.#failures.push(...this.#showLeadUp());
    } else if (!isFrameworkNoise(event)) {
      this.#leadUp.push(event);
      this.#timeline?.report(event);
    }
  }

  finish(run: TestRun): void {
    const crashes = run.events.filter(({ type }) => type === 'crash').length;
    const virtualMs = run.simulations.reduce((sum, { scheduler }) => sum + scheduler.now, 0);
    const { green, red, bold } = this.#style.colors;
    const verdict = run.hasPassed ? green('Passed') : red('Failed');
    const crashed = crashes > 0 ? `, with ${count(crashes, 'crash', 'crashes')}` : '';
    stdout.writeLines([
      ...this.#failures,
      ...run.failuresOutsideCases.flatMap((fault) => this.#showFailureOutsideCases(fault, run)),
      '',
      ...showTotals(escapeStrings(run.results), this.#style.colors),
      `${bold(verdict)} after ${seconds(virtualMs)} s of virtual time${crashed}.`,
    ]);
  }

  /** What `--fail-on` adds to the diagnostics that are always shown. */
  #showFailureOutsideCases(fault: AnyDiagnostic, run: TestRun): string[] {
    if (RUN_FAULTS.includes(fault.code) || run.warnings.includes(fault)) return [];
    return ['', ...showDiagnostic(escapeStrings(fault), this.#style)];
  }

  #reportResult(result: TestResultEvent): void {
    const { colors } = this.#style;
    const { name, suite, module, kind, status, position, total } = result;
    const heading = `${colors.bold(suite)} ${colors.dim(`${module}, ${kind}`)}`;
    if (heading !== this.#heading) stdout.writeLines(['', heading]);
    this.#heading = heading;

    const [color, mark] = MARKS[status];
    const progress = colors.dim(`${position}/${total}`.padStart(2 * String(total).length + 1));
    const caveats = caveatsOf(result).map((caveat) => ` ${colors.yellow(`(${caveat})`)}`);
    stdout.writeLines([
      `  ${progress} ${colors[color](mark)} ${name.replaceAll('\n', ' ')}${caveats.join('')}`,
    ]);
    if (status === 'failed') this.#noteFailure(result);
    this.#leadUp = [];
  }

  #noteFailure(result: TestResultEvent): void {
    const { name, suite, message = '' } = result;
    this.#style.sources.notice({ ...result, process: this.#bundleName });
    const [, ...explanation] = showDiagnostic(
      { ...result, severity: 'error', code: '', message, remedy: '' },
      this.#style,
    );
    const { red, bold } = this.#style.colors;
    this.#failures.push(
      '',
      bold(red(`✗ ${suite}#${name}`)),
      ...explanation.slice(0, -1),
      ...this.#showLeadUp(),
    );
  }

  #showLeadUp(): string[] {
    const { dim } = this.#style.colors;
    const start = this.#leadUp.findLastIndex(({ type }) => type === 'testStart');
    const ofCase = this.#leadUp.slice(start + 1);
    const events = ofCase.length > 0 ? ofCase : this.#leadUp.filter(({ type }) => type !== 'testStart');
    const shown = events.slice(-MAX_LEAD_UP).flatMap((event) => {
      this.#style.sources.notice(event);
      const lines =
        event.type === 'step'
          ? [`> ${escapeStrings(event.step)}`]
          : showEvent(escapeStrings(event), this.#style);
      const time = seconds(event.time);
      return lines.map((line, index) => `${dim(index === 0 ? time : ' '.repeat(time.length))}  ${line}`);
    });
    if (shown.length === 0) return [];
    const title =
      events.length > MAX_LEAD_UP
        ? `The last ${MAX_LEAD_UP} of ${events.length} events before it:`
        : 'Before it:';
    return [dim(`  ${title}`), ...indent(shown.join('\n'), '    ')];
  }
}
