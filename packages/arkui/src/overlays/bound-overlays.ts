import { lazyFor } from '@stagesim/kernel';
import { enumOf } from '@stagesim/sdk';
import type { Element } from '../tree/element.ts';
import { builderOf, listOf, optionsOf } from '../values/options.ts';
import { type Choice, choicesOf, showChoices } from './choices.ts';
import { type Overlay, type OverlaySpec, overlaysOf } from './overlay.ts';

/** The attributes of the form `bind…(isShown, content, options)`, and the type of what each shows. */
const OVERLAY_TYPES = Object.entries({
  bindSheet: 'Sheet',
  bindContentCover: 'ContentCover',
  bindPopup: 'Popup',
  bindMenu: 'Menu',
  bindContextMenu: 'Menu',
});

/**
 * An element's open overlays, by attribute. If the user closes one and the app's flag stays true, the next
 * rendering opens it again.
 */
const boundOverlaysOf = lazyFor((element: Element) => {
  const overlays = new Map<string, Overlay | undefined>();
  element.onDispose(() => {
    for (const overlay of overlays.values()) overlay?.close();
  });
  return overlays;
});

/** Opens and closes what an element's attributes bind, after it has rendered. */
export function syncBoundOverlays(element: Element): void {
  for (const [attribute, type] of OVERLAY_TYPES) {
    if (typeof element.argumentsOf(attribute)?.[0] === 'boolean')
      element.later(() => sync(element, attribute, type));
  }
}

function sync(element: Element, attribute: string, type: string): void {
  const overlays = boundOverlaysOf(element);
  const [isShown, content, given] = element.argumentsOf(attribute) ?? [];
  const current = overlays.get(attribute);
  if (isShown !== true) {
    overlays.delete(attribute);
    current?.close();
    return;
  }
  if (current?.isOpen) return;
  const options = optionsOf(type === 'Popup' ? content : given);
  const notifyChange = (isVisible: boolean): void =>
    void element.window.call(options.onStateChange, undefined, { isVisible });
  const onClosed = (): void => {
    if (overlays.has(attribute)) element.writeBack(attribute, false);
    notifyChange(false);
  };
  overlays.set(attribute, show(element, content, { type, options, onClosed }));
  notifyChange(true);
}

function show(element: Element, content: unknown, spec: Omit<OverlaySpec, 'build'>): Overlay {
  const { window } = element;
  const builder = builderOf(content);
  if (builder) {
    const build = (overlay: Overlay): void => element.runBuilder(overlay, builder);
    return overlaysOf(window).open({ ...spec, anchor: element, build });
  }
  const { message, primaryButton, secondaryButton } = optionsOf(content);
  const buttons = choicesOf(window, [...listOf(content), primaryButton, secondaryButton]);
  return showChoices(window, { ...spec, anchor: element, texts: [message], buttons });
}

/** What a click does on an element with `bindMenu(content)`, or `undefined` if it has no such menu. */
export function menuOpenerOf(element: Element): (() => void) | undefined {
  const [content, options] = element.argumentsOf('bindMenu') ?? [];
  if (!content || typeof content === 'boolean') return undefined;
  return () => void show(element, content, { type: 'Menu', options: optionsOf(options) });
}

/** The same for a long press and `bindContextMenu(content, ResponseType.LongPress)`. */
export function contextMenuOpenerOf(element: Element): (() => void) | undefined {
  const [content, responseType, options] = element.argumentsOf('bindContextMenu') ?? [];
  if (responseType !== enumOf('', 'ResponseType').LongPress) return undefined;
  return () => void show(element, content, { type: 'Menu', options: optionsOf(options) });
}

export function openMenu(element: Element, buttons: readonly Choice[]): void {
  showChoices(element.window, { type: 'Menu', anchor: element, buttons });
}
