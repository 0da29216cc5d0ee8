import type { UiRuntime } from '../tree/runtime.ts';

type Conversion = (value: number) => number;

const BASE_DENSITY = 160;
/** The width of the screen in logical pixels. */
const DESIGN_WIDTH = 720;

export const UNIT_FUNCTIONS = ['vp2px', 'px2vp', 'fp2px', 'px2fp', 'lpx2px', 'px2lpx'] as const;

export function createUnits({ process }: UiRuntime): Record<(typeof UNIT_FUNCTIONS)[number], Conversion> {
  const vp = (): number => process.configuration.current.screenDensity / BASE_DENSITY;
  const fp = (): number => vp() * process.configuration.current.fontSizeScale;
  const lpx = (): number => {
    const display = process.platform.importValue('@ohos.display', 'default') as {
      getDefaultDisplaySync(): { width: number };
    };
    return display.getDefaultDisplaySync().width / DESIGN_WIDTH;
  };
  return {
    vp2px: (value) => value * vp(),
    px2vp: (value) => value / vp(),
    fp2px: (value) => value * fp(),
    px2fp: (value) => value / fp(),
    lpx2px: (value) => value * lpx(),
    px2lpx: (value) => value / lpx(),
  };
}
