import { create, find, tinted } from '../elements/dom.ts';
import { duration } from '../elements/text.ts';
import { type Store, toneOf } from '../state/view-state.ts';

const ROW_HEIGHT = 23;
const SPARE_ROWS = 8;

function rowOf(store: Store, event: number, position: number): HTMLElement {
  const mark = store.mark(event);
  const isHeading = store.data.events[event]?.type === 'step';
  const kind = mark.category === 'step' && !isHeading ? 'log' : mark.category;
  const row = create(
    'div',
    {
      id: `event-${event}`,
      className: `row ${kind} ${mark.severity ?? ''}`,
      role: 'option',
      ariaSelected: String(event === store.selected),
      ariaPosInSet: String(position + 1),
      ariaSetSize: String(store.shown.length),
      onclick: () => store.select(event),
    },
    create('span', { className: 'time' }, duration(store.timeOf(event))),
    create('span', { className: 'where' }, store.placeOf(event)),
    create('span', { className: 'label' }, mark.label),
  );
  Object.assign(row.style, { top: `${position * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` });
  return tinted(row, toneOf(mark));
}

/** The events that pass the filter. Only the rows in view exist. */
export function showList(store: Store): void {
  const list = find('#list');
  const rows = find('#rows');

  const render = (): void => {
    const first = Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const events = store.shown.slice(
      first,
      first + Math.ceil(list.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS,
    );
    rows.replaceChildren(...events.map((event, index) => rowOf(store, event, first + index)));
    list.setAttribute('aria-activedescendant', rows.querySelector('[aria-selected="true"]')?.id ?? '');
  };
  const update = (): void => {
    rows.style.height = `${store.shown.length * ROW_HEIGHT}px`;
    const top = store.shown.indexOf(store.selected ?? -1) * ROW_HEIGHT;
    const { scrollTop, clientHeight } = list;
    const nearest = Math.min(Math.max(scrollTop, top + ROW_HEIGHT - clientHeight), top);
    // After a leap, the rows around the selection matter as much as it does.
    const isLeap = Math.abs(nearest - scrollTop) > 2 * ROW_HEIGHT;
    if (top >= 0) list.scrollTop = isLeap ? top - clientHeight / 2 : nearest;
    render();
  };

  list.addEventListener('scroll', render);
  new ResizeObserver(update).observe(list);
  store.on('selection', update);
  store.on('filter', () => {
    list.scrollTop = 0;
    update();
  });
}
