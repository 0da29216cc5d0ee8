import { create, find, tinted } from '../elements/dom.ts';
import { duration } from '../elements/text.ts';
import { toneOf, type ViewState } from '../state/view-state.ts';

const ROW_HEIGHT = 23;
const SPARE_ROWS = 8;

function rowOf(view: ViewState, event: number, position: number): HTMLElement {
  const mark = view.mark(event);
  const isHeading = view.data.events[event]?.type === 'step';
  const kind = mark.category === 'step' && !isHeading ? 'log' : mark.category;
  const row = create(
    'div',
    {
      id: `event-${event}`,
      className: `row ${kind} ${mark.severity ?? ''}`,
      role: 'option',
      ariaSelected: String(event === view.selected),
      ariaPosInSet: String(position + 1),
      ariaSetSize: String(view.shown.length),
      onclick: () => view.select(event),
    },
    create('span', { className: 'time' }, duration(view.timeOf(event))),
    create('span', { className: 'where' }, view.placeOf(event)),
    create('span', { className: 'label' }, mark.label),
  );
  Object.assign(row.style, { top: `${position * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` });
  return tinted(row, toneOf(mark));
}

/** The events that pass the filter. Only the rows in view exist. */
export function showList(view: ViewState): void {
  const list = find('#list');
  const rows = find('#rows');

  const render = (): void => {
    const first = Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const events = view.shown.slice(
      first,
      first + Math.ceil(list.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS,
    );
    rows.replaceChildren(...events.map((event, index) => rowOf(view, event, first + index)));
    list.setAttribute('aria-activedescendant', rows.querySelector('[aria-selected="true"]')?.id ?? '');
  };
  const update = (): void => {
    rows.style.height = `${view.shown.length * ROW_HEIGHT}px`;
    const top = view.shown.indexOf(view.selected ?? -1) * ROW_HEIGHT;
    const { scrollTop, clientHeight } = list;
    const nearest = Math.min(Math.max(scrollTop, top + ROW_HEIGHT - clientHeight), top);
    // After a long jump, put the selection in the middle, so that the rows around it show too.
    const isJump = Math.abs(nearest - scrollTop) > 2 * ROW_HEIGHT;
    if (top >= 0) list.scrollTop = isJump ? top - clientHeight / 2 : nearest;
    render();
  };

  list.addEventListener('scroll', render);
  new ResizeObserver(update).observe(list);
  view.on('selection', update);
  view.on('filter', () => {
    list.scrollTop = 0;
    update();
  });
}
