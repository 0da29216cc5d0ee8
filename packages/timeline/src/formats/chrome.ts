import type { TraceEvent } from '@stagesim/events';
import type { Picture } from '../picture/model.ts';
import type { StoredTrace } from './stored.ts';

interface ChromeEvent {
  readonly ph: 'M' | 'X' | 's' | 'f';
  readonly name: string;
  readonly pid: number;
  readonly tid?: number;
  readonly ts?: number;
  readonly [field: string]: unknown;
}

const MICROSECONDS_PER_MS = 1000;
/** Events of one virtual instant are this many microseconds apart, so that their order shows. */
const TICK = 2;

/** A timestamp for each event, and one for the end of the trace. */
function timestampsOf(events: readonly TraceEvent[]): number[] {
  let next = 0;
  const stamps = events.map(({ time }) => {
    const stamp = Math.max(next, Math.round(time * MICROSECONDS_PER_MS));
    next = stamp + TICK;
    return stamp;
  });
  return [...stamps, next];
}

/** A lane is a thread. Ids count from 1, as 0 means the idle task. */
function trackOf({ lanes, groups }: Picture, lane: number): { pid: number; tid: number } {
  return { pid: (lanes[lane]?.group ?? 0) + 1, tid: groups.length + lane + 1 };
}

function nameEvents(picture: Picture): ChromeEvent[] {
  const processes = picture.groups.flatMap(({ name, device }, index): ChromeEvent[] => [
    { ph: 'M', name: 'process_name', pid: index + 1, args: { name: device ? `${device}: ${name}` : name } },
    { ph: 'M', name: 'process_sort_index', pid: index + 1, args: { sort_index: index } },
  ]);
  const threads = picture.lanes.map(({ name }, lane): ChromeEvent => {
    return { ph: 'M', name: 'thread_name', ...trackOf(picture, lane), args: { name } };
  });
  return [...processes, ...threads];
}

/** The JSON form of the Trace Event Format. */
export function chromeTrace(stored: StoredTrace, picture: Picture): string {
  const { events } = stored;
  const stamps = timestampsOf(events);
  const stampOf = (event: number): number => stamps[event] ?? 0;
  const placeOf = (event: number): { pid: number; ts: number } => ({
    ...trackOf(picture, picture.marks[event]?.lane ?? 0),
    ts: stampOf(event),
  });

  const spans = picture.spans.map(({ lane, from, to, label, state }): ChromeEvent => {
    const ts = stampOf(from);
    return { ph: 'X', name: label, cat: state, ...trackOf(picture, lane), ts, dur: stampOf(to) - ts };
  });
  // A flow can only join slices, so each event is a short slice and not an instant.
  const marks = picture.marks.map(({ label, category }, event): ChromeEvent => {
    return { ph: 'X', name: label, cat: category, ...placeOf(event), dur: TICK / 2, args: events[event] };
  });
  const flows = picture.arrows.flatMap(({ kind, from, to }, index): ChromeEvent[] => [
    { ph: 's', name: kind, cat: kind, id: index + 1, ...placeOf(from) },
    { ph: 'f', name: kind, cat: kind, id: index + 1, ...placeOf(to), bp: 'e' },
  ]);
  // The sort is stable: a span stays before the event that opens it, and that before its flows.
  const timed = [...spans, ...marks, ...flows].sort((left, right) => (left.ts ?? 0) - (right.ts ?? 0));
  return JSON.stringify({
    traceEvents: [...nameEvents(picture), ...timed],
    displayTimeUnit: 'ms',
    otherData: stored,
  });
}
