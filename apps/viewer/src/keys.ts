import { find } from './elements/dom.ts';

export type Actions = Readonly<Record<string, () => void>>;

/** These keep their meaning in the filter box; any other key is typing. */
const WHILE_TYPING = new Set(['ArrowDown', 'ArrowUp', 'Escape']);

/** `actions` are by `KeyboardEvent.key`. */
export function listenToKeys(actions: Actions): void {
  document.addEventListener('keydown', (event) => {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    const isTyping = target instanceof HTMLInputElement;
    if (isTyping && !WHILE_TYPING.has(key)) return;
    // In the side panel, the arrow and page keys scroll it.
    if (key.length > 1 && key !== 'Escape' && target instanceof Node && find('aside').contains(target))
      return;
    const action = actions[key];
    if (!action) return;
    event.preventDefault();
    if (isTyping) find('#list').focus();
    action();
  });
}
