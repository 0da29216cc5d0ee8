import type { Category } from '@stagesim/timeline';
import { create, find, tinted } from '../elements/dom.ts';
import { count } from '../elements/text.ts';
import type { ViewState } from '../state/view-state.ts';

const NAMES: Record<Category, string> = {
  step: 'Steps',
  lifecycle: 'Lifecycle',
  want: 'Wants',
  startup: 'Startup',
  ui: 'UI',
  log: 'Logs',
  problem: 'Diagnostics',
  other: 'Other',
};

/** Gives a function that clears the filter. */
export function showFilter(view: ViewState): () => void {
  const input = find<HTMLInputElement>('#filter');
  const present = new Set(view.data.picture.marks.map(({ category }) => category));
  const chosen = new Set<Category>();
  const buttons = new Map<Category, HTMLElement>();

  const apply = (): void => {
    view.filter(input.value, chosen);
    for (const [category, button] of buttons) button.ariaPressed = String(chosen.has(category));
    const isFiltered = view.shown.length < view.data.events.length;
    find('#shown').textContent = isFiltered ? count(view.shown.length, 'event') : '';
  };
  for (const [category, name] of Object.entries(NAMES) as [Category, string][]) {
    const onclick = (): void => {
      if (!chosen.delete(category)) chosen.add(category);
      apply();
    };
    const button = create('button', { type: 'button', ariaPressed: 'false', onclick }, name);
    if (present.has(category)) buttons.set(category, tinted(button, category));
  }
  find('#categories').append(...buttons.values());
  input.addEventListener('input', apply);

  return () => {
    input.value = '';
    chosen.clear();
    apply();
  };
}
