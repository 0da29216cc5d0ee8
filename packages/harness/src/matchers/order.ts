import type { TraceEvent } from '@stagesim/events';
import { labelOf, type Pattern } from './patterns.ts';
import type { Verdict } from './verdict.ts';

/** A long trace is cut down to the rows around the closest match. */
const CONTEXT_ROWS = 12;

interface Comparison {
  readonly patterns: readonly Pattern[];
  readonly events: readonly TraceEvent[];
  /** The event that the first pattern is compared with. */
  readonly start: number;
}

function matchedRows({ patterns, events, start }: Comparison): boolean[] {
  return patterns.map(({ matches }, index) => {
    const event = events[start + index];
    return event !== undefined && matches(event);
  });
}

/** The alignment in which the most rows agree; the earliest of equals. */
function closest(patterns: readonly Pattern[], events: readonly TraceEvent[]): Comparison {
  let best = { start: 0, score: -1 };
  for (let start = 0; start < events.length; start += 1) {
    const score = matchedRows({ patterns, events, start }).filter(Boolean).length;
    if (score > best.score) best = { start, score };
  }
  return { patterns, events, start: best.start };
}

/** Expected beside actual, with a mark on each row that differs. */
function showSideBySide(comparison: Comparison, isExact: boolean): string {
  const { patterns, events, start } = comparison;
  const matched = matchedRows(comparison);
  const width = Math.max('Expected'.length, ...patterns.map(({ label }) => label.length));
  const row = (mark: string, expected: string, actual: string): string =>
    `${mark} ${expected.padEnd(width)}   ${actual}`.trimEnd();
  const omitted = (amount: number): string[] => (amount > 0 ? [row(' ', '', `(${amount} more)`)] : []);

  const first = Math.max(0, start - CONTEXT_ROWS);
  const end = Math.max(
    start + patterns.length,
    Math.min(events.length, start + patterns.length + CONTEXT_ROWS),
  );
  const rows = Array.from({ length: end - first }, (_, offset) => {
    const event = events[first + offset];
    const index = first + offset - start;
    const agrees = matched[index] ?? !isExact;
    return row(agrees ? ' ' : '✗', patterns[index]?.label ?? '', event ? labelOf(event) : '(nothing)');
  });
  return [row(' ', 'Expected', 'Actual'), ...omitted(first), ...rows, ...omitted(events.length - end)].join(
    '\n',
  );
}

/** Among the events that any of the patterns matches, the patterns must match an unbroken run. */
export function judgeRun(patterns: readonly Pattern[], all: readonly TraceEvent[]): Verdict {
  const events = all.filter((event) => patterns.some(({ matches }) => matches(event)));
  const comparison = closest(patterns, events);
  const explain = (): string => {
    const table = `${showSideBySide(comparison, false)}\n\nActual lists only what the expected list names.`;
    const absent = patterns.filter(({ matches }) => !events.some(matches));
    const notes = absent.map(({ label, hint }) => `${label} never occurred. ${hint(all)}`.trimEnd());
    return [table, ...new Set(notes)].join('\n');
  };
  return { pass: matchedRows(comparison).every(Boolean), claim: 'to have this order', explain };
}

export function judgeWhole(patterns: readonly Pattern[], events: readonly TraceEvent[]): Verdict {
  const comparison = { patterns, events, start: 0 };
  return {
    pass: events.length === patterns.length && matchedRows(comparison).every(Boolean),
    claim: 'to have exactly these callbacks',
    explain: () => showSideBySide(comparison, true),
  };
}
