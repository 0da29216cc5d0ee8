import type { TraceEvent } from '@stagesim/events';
import { labelOf, type Pattern } from './patterns.ts';

/** What a matcher found, in terms that suit both `expect(x)` and `expect(x).not`. */
export interface MatchResult {
  readonly pass: boolean;
  /** Continues "Expected the device". */
  readonly claim: string;
  explain(): string;
}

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

/** The start at which the most patterns match. If several are as good, the earliest. */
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
  const afterPatterns = start + patterns.length;
  const end = Math.max(afterPatterns, Math.min(events.length, afterPatterns + CONTEXT_ROWS));
  const rows = Array.from({ length: end - first }, (_, offset) => {
    const event = events[first + offset];
    const index = first + offset - start;
    const agrees = matched[index] ?? !isExact;
    return row(agrees ? ' ' : '✗', patterns[index]?.label ?? '', event ? labelOf(event) : '(nothing)');
  });
  const heading = row(' ', 'Expected', 'Actual');
  return [heading, ...omitted(first), ...rows, ...omitted(events.length - end)].join('\n');
}

/** Among the events that any of the patterns matches, the patterns must match an unbroken run. */
export function matchInOrder(patterns: readonly Pattern[], all: readonly TraceEvent[]): MatchResult {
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

export function matchExactly(patterns: readonly Pattern[], events: readonly TraceEvent[]): MatchResult {
  const comparison = { patterns, events, start: 0 };
  return {
    pass: events.length === patterns.length && matchedRows(comparison).every(Boolean),
    claim: 'to have exactly these callbacks',
    explain: () => showSideBySide(comparison, true),
  };
}
