import type { Configuration } from '@stagesim/ability-runtime';

interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly left: number;
  readonly top: number;
}

export const Direction = { VERTICAL: 0, HORIZONTAL: 1 } as const;

/** The panel in pixels, held upright. */
export const PANEL: Size = { width: 1080, height: 2340 };
export const EMPTY_RECT: Rect = { left: 0, top: 0, width: 0, height: 0 };

/** The density at which one vp is one pixel. */
const BASE_DPI = 160;

export function pixelsPerVp({ screenDensity }: Pick<Configuration, 'screenDensity'>): number {
  return screenDensity / BASE_DPI;
}

export function screenRect({ direction }: Configuration): Rect {
  const { width, height } = PANEL;
  const size = direction === Direction.HORIZONTAL ? { width: height, height: width } : PANEL;
  return { left: 0, top: 0, ...size };
}
