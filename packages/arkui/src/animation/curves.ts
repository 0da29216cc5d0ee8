import { type ModuleExports, PlatformObject } from '@stagesim/kernel';
import { cubicBezier, type Easing, linear, parseEasing, steps } from './easing.ts';

const SPRINGS = ['springCurve', 'springMotion', 'responsiveSpringMotion', 'interpolatingSpring'];

/** Where a spring is at a given moment is not simulated, so its `interpolate` is a stand-in. */
class SpringCurve extends PlatformObject {
  static override readonly api = '@ohos.curves.ICurve';
}

class Curve extends PlatformObject {
  readonly #easing: Easing;

  constructor(easing: Easing) {
    super();
    this.#easing = easing;
  }

  interpolate(fraction: number): number {
    return this.#easing(Math.max(0, Math.min(1, fraction)));
  }
}

/** `@ohos.curves` */
export function curves(): ModuleExports {
  return {
    default: {
      initCurve: (curve?: unknown) => new Curve(parseEasing(curve) ?? linear),
      cubicBezierCurve: (...points: Parameters<typeof cubicBezier>) => new Curve(cubicBezier(...points)),
      stepsCurve: (count: number, end: boolean) => new Curve(steps(Math.max(1, count), end)),
      customCurve: (interpolate: Easing) => new Curve(interpolate),
      ...Object.fromEntries(SPRINGS.map((name) => [name, () => new SpringCurve()])),
    },
  };
}
