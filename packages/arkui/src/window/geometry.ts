import { enumOf } from '@stagesim/sdk';
import type { UiRuntime } from '../runtime.ts';
import { fieldsOf } from '../tree/fields.ts';
import type { UiWindow } from './ui-window.ts';
import { createUnits } from './units.ts';

/** Where each WidthBreakpoint but the first begins, in vp. */
const WIDTH_BREAKPOINTS = [320, 600, 840, 1440];
/** The same for HeightBreakpoint, which goes by height over width. */
const HEIGHT_BREAKPOINTS = [0.8, 1.2];

interface Size {
  readonly width: number;
  readonly height: number;
}

/** What ArkUI asks of the app's `Window` object. */
export interface AppWindow {
  getUIContext(): unknown;
  getWindowProperties(): { readonly id: number; readonly name: string; readonly windowRect: Size };
}

/** A component that reads it renders again when the configuration changes. */
function sizeInPx(window: UiWindow): Size {
  const { width = 0, height = 0 } = window.appWindow?.getWindowProperties().windowRect ?? {};
  window.ui.state.readProperty(window, 'size');
  return { width, height };
}

export function sizeInVp(window: UiWindow): Size {
  const { px2vp } = createUnits(window.ui);
  const { width, height } = sizeInPx(window);
  return { width: px2vp(width), height: px2vp(height) };
}

/** How many of the ascending `limits` the value has reached. */
export function rangeOf(value: number, limits: readonly number[]): number {
  return limits.filter((limit) => value >= limit).length;
}

export function breakpointsOf(window: UiWindow): { widthBreakpoint: number; heightBreakpoint: number } {
  const { width, height } = sizeInVp(window);
  return {
    widthBreakpoint: rangeOf(width, WIDTH_BREAKPOINTS),
    heightBreakpoint: rangeOf(height / width, HEIGHT_BREAKPOINTS),
  };
}

/** `@Env(key)`. A key that we cannot answer gives a stand-in. */
export function createEnvDecorator(ui: UiRuntime): unknown {
  const { BREAK_POINT, WINDOW_SIZE, WINDOW_SIZE_PX } = enumOf('', 'SystemProperties');
  const readers = new Map<unknown, (window: UiWindow) => object>([
    [BREAK_POINT, breakpointsOf],
    [WINDOW_SIZE, sizeInVp],
    [WINDOW_SIZE_PX, sizeInPx],
  ]);
  return (key: unknown) => (prototype: object, name: string) => {
    function get(this: object): unknown {
      const window = fieldsOf(this)?.node?.window;
      return (window && readers.get(key)?.(window)) ?? ui.process.platform.standIn(`Env('${key}')`);
    }
    // A struct sets each field as it is made, but this one is read-only.
    Object.defineProperty(prototype, name, ui.realm.adopt({ get, set: () => undefined }));
  };
}
