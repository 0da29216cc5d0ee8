import { isRecord, PlatformObject } from '@stagesim/kernel';
import { BusinessError, parameterError } from '@stagesim/sdk';
import type { Cell } from '../state/cell.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import type { UiWindow } from '../tree/window.ts';
import { uiError } from '../values/errors.ts';
import { builderOf, optionsOf } from '../values/options.ts';
import { MANAGED_OVERLAY, type Overlay, overlaysOf } from './overlay.ts';

interface Content {
  readonly builder: unknown;
  readonly argument: Cell;
  overlay?: Overlay;
}

const contents = new WeakMap<object, Content>();

const alreadyOpen = (type: string): Error =>
  type === 'Sheet'
    ? new BusinessError(120002, 'The bindSheetContent already exists.')
    : uiError(103302, 'Dialog content already exists.');

const notOpen = (type: string): Error =>
  type === 'Sheet'
    ? new BusinessError(120003, 'The bindSheetContent cannot be found.')
    : uiError(103303, 'Dialog content not found.');

export function isComponentContent(value: unknown): boolean {
  return contents.has(value as object);
}

/** A builder with its argument, which a UIContext can show as a dialog or sheet. */
export function createComponentContentClass({ state }: UiRuntime): unknown {
  return class ComponentContent extends PlatformObject {
    static override readonly api = '@ohos.arkui.node.ComponentContent';

    constructor(_context: unknown, wrapped: unknown, argument?: unknown) {
      super();
      contents.set(this, { builder: builderOf(wrapped), argument: state.plainCell(argument) });
    }

    update(argument: unknown): void {
      contents.get(this)?.argument.set(argument);
    }

    dispose(): void {
      contents.get(this)?.overlay?.close();
    }
  };
}

function contentOf(value: unknown): Content {
  const content = contents.get(value as object);
  if (!content) throw parameterError();
  return content;
}

/**
 * A proxy of a builder's object argument. It reads through the cell, so that `update` renders the content
 * again.
 */
export function observedArgument({ realm }: UiRuntime, argument: Cell): unknown {
  const { value } = argument;
  if (!isRecord(value)) return value;
  return new Proxy(Object.create(value) as object, {
    get: (_base, key) => realm.global.Reflect.get(Object(argument.get()), key),
  });
}

export function openContent(window: UiWindow, type: string, value: unknown, options: unknown): void {
  const content = contentOf(value);
  if (content.overlay?.isOpen) throw alreadyOpen(type);
  const { ui } = window;
  const build = (overlay: Overlay): void => {
    content.overlay = overlay;
    ui.tree.build(overlay, content.builder, undefined, observedArgument(ui, content.argument));
  };
  overlaysOf(window).open({ type, options: optionsOf(options), build });
}

export function closeContent(type: string, value: unknown): void {
  const { overlay } = contentOf(value);
  if (!overlay?.isOpen) throw notOpen(type);
  overlay.close();
}

/**
 * The methods of an OverlayManager. Its content lies above the page, but blocks neither clicks nor the back
 * key.
 */
export function createOverlayMethods(window: UiWindow): object {
  const isOpen = (value: unknown): boolean => contentOf(value).overlay?.isOpen === true;
  return {
    addComponentContent(value: unknown): void {
      if (!isOpen(value)) openContent(window, MANAGED_OVERLAY, value, { isModal: false });
    },
    removeComponentContent(value: unknown): void {
      if (isOpen(value)) closeContent(MANAGED_OVERLAY, value);
    },
  };
}
