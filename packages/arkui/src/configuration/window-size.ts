import type { UiWindow } from '../tree/window.ts';
import { createUnits } from './units.ts';

/** Where each WidthBreakpoint but the first begins, in vp. */
const WIDTH_BREAKPOINTS = [320, 600, 840, 1440];
/** Where each HeightBreakpoint but the first begins, as height divided by width. */
const HEIGHT_BREAKPOINTS = [0.8, 1.2];

interface Size {
  readonly width: number;
  readonly height: number;
}

/** A component that reads it renders again when the configuration changes. */
export function sizeInPx(window: UiWindow): Size {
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
export function breakpointIndex(value: number, limits: readonly number[]): number {
  return limits.filter((limit) => value >= limit).length;
}

export function breakpointsOf(window: UiWindow): { widthBreakpoint: number; heightBreakpoint: number } {
  const { width, height } = sizeInVp(window);
  return {
    widthBreakpoint: breakpointIndex(width, WIDTH_BREAKPOINTS),
    heightBreakpoint: breakpointIndex(height / width, HEIGHT_BREAKPOINTS),
  };
}
