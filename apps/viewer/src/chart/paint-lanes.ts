import type { Span, SpanState } from '@stagesim/timeline';
import { duration } from '../elements/text.ts';
import { toneOf } from '../state/view-state.ts';
import { firstWhere, GUTTER } from './axis.ts';
import type { Row } from './rows.ts';
import { LABEL_Y, MARK_Y, type Scene } from './scene.ts';

const SPAN_LOOKS: Record<SpanState, [tone: string, opacity: number]> = {
  step: ['step', 0.16],
  alive: ['log', 0.13],
  foreground: ['lifecycle', 0.2],
  page: ['ui', 0.17],
  gate: ['step', 0.16],
  task: ['startup', 0.22],
  unwaited: ['startup', 0.09],
  critical: ['critical', 0.3],
  failed: ['error', 0.25],
};
const TIMED_STATES: ReadonlySet<SpanState> = new Set(['gate', 'task', 'unwaited', 'critical', 'failed']);
const FILTERED_OPACITY = 0.15;
const PADDING = 5;
const RADIUS = 3;
/** A span narrower than this needs a stronger colour to be seen. */
const MIN_SPAN_WIDTH = 4;
/** Marks closer than this become ticks. */
const MIN_DOT_SCALE = 4;
const MIN_MARK_LABEL_ROOM = 64;

function spanLabel({ view }: Scene, { label, state, from, to }: Span): string {
  const took = view.timeOf(to) - view.timeOf(from);
  return took > 0 && TIMED_STATES.has(state) ? `${label} · ${duration(took)}` : label;
}

/** Returns the ranges of x that the labels cover. */
function paintSpans(scene: Scene, { spans }: Row, top: number): [number, number][] {
  const { axis, pen, width } = scene;
  const taken: [number, number][] = [];
  let painted = 0;
  const first = firstWhere(spans.length, (index) => axis.xOf(spans[index]?.to ?? 0) >= GUTTER);
  for (let index = first, span = spans[first]; span; span = spans[++index]) {
    const left = Math.max(axis.xOf(span.from), GUTTER - RADIUS);
    const right = Math.min(axis.xOf(span.to), width + RADIUS);
    if (left > width) break;
    if (right <= painted) continue;
    const [tone, opacity] = SPAN_LOOKS[span.state];
    const box = { left, top: top + 2, width: Math.max(1, right - left - 1), height: MARK_Y - 2 };
    painted = Math.max(right, left + 1);
    const context = pen.use(tone, box.width < MIN_SPAN_WIDTH ? 2 * opacity : opacity);
    context.beginPath();
    context.roundRect(box.left, box.top, box.width, box.height, RADIUS);
    context.fill();

    // A task's lane has no other labels, so this one may run past the end of its span.
    const end = TIMED_STATES.has(span.state)
      ? axis.xOf(spans[index + 1]?.from ?? scene.view.data.events.length)
      : right;
    const room = Math.min(end, width) - left - 2 * PADDING;
    if (room < PADDING) continue;
    const style = { tone: 'ink', isBold: span.state === 'critical' || span.state === 'step' };
    const label = spanLabel(scene, span);
    pen.write(label, left + PADDING, top + LABEL_Y, room, style);
    taken.push([left, left + Math.min(room, pen.widthOf(label, style)) + 2 * PADDING]);
  }
  return taken;
}

function paintMark({ view, axis, pen }: Scene, event: number, y: number): void {
  const mark = view.mark(event);
  const x = axis.xOf(event);
  const context = pen.use(toneOf(mark), view.isShown[event] ? 1 : FILTERED_OPACITY);
  if (mark.severity) {
    const size = RADIUS + 2;
    context.fill(new Path2D(`M${x} ${y - size}l${size} ${2 * size - 1}h${-2 * size}z`));
  } else if (axis.scale < MIN_DOT_SCALE) {
    context.fillRect(Math.round(x), y - RADIUS, 1, 2 * RADIUS);
  } else {
    context.beginPath();
    context.arc(x, y, RADIUS, 0, 2 * Math.PI);
    context.fill();
  }
}

function weightOf({ view }: Scene, event: number): number {
  const { severity } = view.mark(event);
  const rank = severity === 'error' ? 2 : Number(severity === 'warning');
  return view.isShown[event] ? 1 + rank : 0;
}

/** Of the events that share a pixel only the most important is drawn, which limits the cost of a frame. */
function visibleEvents(scene: Scene, { events }: Row): number[] {
  const { axis, width } = scene;
  const indexAt = (x: number): number =>
    firstWhere(events.length, (index) => axis.xOf(events[index] ?? 0) >= x);
  const byPixel = new Map<number, number>();
  for (const event of events.slice(indexAt(GUTTER), indexAt(width))) {
    const pixel = Math.round(axis.xOf(event));
    const other = byPixel.get(pixel);
    if (other === undefined || weightOf(scene, event) > weightOf(scene, other)) byPixel.set(pixel, event);
  }
  return [...byPixel.values()];
}

/** Writes the labels of events, where the labels of spans have left room. */
function labelMarks(scene: Scene, events: readonly number[], taken: [number, number][], top: number): void {
  const { view, axis, pen, width } = scene;
  const named = events.filter((event) => view.isShown[event] && view.mark(event).category !== 'startup');
  for (const [index, event] of named.entries()) {
    const x = axis.xOf(event);
    const next = named[index + 1];
    const limit = next === undefined ? width : axis.xOf(next);
    if (limit - x < MIN_MARK_LABEL_ROOM) continue;
    const room = Math.min(limit, taken.find(([, right]) => right > x)?.[0] ?? width) - x - PADDING;
    const { label, severity = 'muted' } = view.mark(event);
    if (room >= MIN_MARK_LABEL_ROOM) pen.write(label, x - RADIUS, top + LABEL_Y, room, { tone: severity });
  }
}

export function paintLane(scene: Scene, row: Row): void {
  const top = row.top - scene.scrollTop;
  const taken = paintSpans(scene, row, top);
  const events = visibleEvents(scene, row);
  labelMarks(scene, events, taken, top);
  events.sort((left, right) => weightOf(scene, left) - weightOf(scene, right));
  for (const event of events) paintMark(scene, event, top + MARK_Y);
}
