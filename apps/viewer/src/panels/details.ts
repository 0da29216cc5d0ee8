import type { Arrow } from '@stagesim/timeline';
import { create, find, link, tinted } from '../elements/dom.ts';
import { duration } from '../elements/text.ts';
import { type Store, toneOf } from '../state/view-state.ts';

type Entry = [name: string, value: Node | string];

const ORIGIN_FIELDS = new Set(['time', 'device', 'process', 'pid', 'thread', 'file', 'line', 'column']);
/** What the other end of an arrow is called, seen from its start and from its head. */
const ENDS: Record<Arrow['kind'], [string, string]> = {
  want: ['received in', 'asked for by'],
  result: ['result', 'sent after'],
  dependency: ['needed by', 'waited for'],
};

function fieldsOf(store: Store, event: number): Entry[] {
  const fields: Record<string, unknown> = { ...store.data.events[event] };
  const { device, process, pid, thread, file, line, column } = fields;
  const own = Object.entries(fields)
    .filter(([name]) => !ORIGIN_FIELDS.has(name))
    .map(
      ([name, value]): Entry => [name, typeof value === 'string' ? value : JSON.stringify(value, null, 2)],
    );
  const origin: Entry[] = [
    ['source', [file, line, column].filter(Boolean).join(':')],
    ['virtual time', duration(store.timeOf(event))],
    ['where', [device, process, pid && `pid ${pid}`, thread].filter(Boolean).join(' › ')],
  ];
  return [...own, ...origin.filter(([, value]) => value !== '')];
}

function relationsOf(store: Store, event: number): Entry[] {
  const { arrows, spans } = store.data.picture;
  const linkTo = (other: number): Node =>
    link(`${store.placeOf(other)}: ${store.mark(other).label}`, () => {
      store.select(other);
      find('#list').focus();
    });
  const lasted = spans
    .filter(({ from }) => from === event)
    .map(({ to }): Entry => {
      const took = duration(store.timeOf(to) - store.timeOf(event));
      return ['lasted', to < store.data.events.length ? took : `${took}, until the trace ends`];
    });
  return [
    ...lasted,
    ...arrows.filter(({ from }) => from === event).map(({ kind, to }): Entry => [ENDS[kind][0], linkTo(to)]),
    ...arrows.filter(({ to }) => to === event).map(({ kind, from }): Entry => [ENDS[kind][1], linkTo(from)]),
  ];
}

/** Every field of the selected event. */
export function showDetails(store: Store): void {
  const section = find('#details');
  store.on('selection', () => {
    const { selected } = store;
    section.hidden = selected === undefined;
    if (selected === undefined) return;
    const mark = store.mark(selected);
    const entries = [...fieldsOf(store, selected), ...relationsOf(store, selected)];
    section.replaceChildren(
      tinted(create('h2', {}, mark.label), toneOf(mark)),
      create(
        'dl',
        {},
        ...entries.flatMap(([name, value]) => [create('dt', {}, name), create('dd', {}, value)]),
      ),
    );
    find('aside').scrollTop = 0;
  });
}
