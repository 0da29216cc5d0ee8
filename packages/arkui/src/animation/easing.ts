/** The progress of a value at a fraction of the duration. */
export type Easing = (fraction: number) => number;

/** The control points of the engine's named curves, in the order of the `Curve` enum. */
const NAMED_CURVES = new Map<string, readonly [number, number, number, number]>([
  ['linear', [0, 0, 1, 1]],
  ['ease', [0.25, 0.1, 0.25, 1]],
  ['ease-in', [0.42, 0, 1, 1]],
  ['ease-out', [0, 0, 0.58, 1]],
  ['ease-in-out', [0.42, 0, 0.58, 1]],
  ['fast-out-slow-in', [0.4, 0, 0.2, 1]],
  ['linear-out-slow-in', [0, 0, 0.2, 1]],
  ['fast-out-linear-in', [0.4, 0, 1, 1]],
  ['extreme-deceleration', [0, 0, 0, 1]],
  ['sharp', [0.33, 0, 0.67, 1]],
  ['rhythm', [0.7, 0, 0.2, 1]],
  ['smooth', [0.4, 0, 0.4, 1]],
  ['friction', [0.2, 0, 0.2, 1]],
]);
const BISECTIONS = 30;

export const linear: Easing = (fraction) => fraction;

export function cubicBezier(x1: number, y1: number, x2: number, y2: number): Easing {
  const along = (first: number, second: number, t: number): number =>
    3 * first * (1 - t) ** 2 * t + 3 * second * (1 - t) * t ** 2 + t ** 3;
  return (fraction) => {
    if (fraction === 0 || fraction === 1 || (x1 === y1 && x2 === y2)) return fraction;
    let [low, high] = [0, 1];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (along(x1, x2, middle) < fraction) low = middle;
      else high = middle;
    }
    return along(y1, y2, low);
  };
}

export function steps(count: number, jumpsAtEnd: boolean): Easing {
  return (fraction) => Math.min(1, (Math.floor(fraction * count) + Number(!jumpsAtEnd)) / count);
}

/** Reads a `Curve`, or a text such as `cubic-bezier(0, 0, 1, 1)`. Gives `undefined` for a spring. */
export function parseEasing(given: unknown): Easing | undefined {
  const named =
    typeof given === 'number' ? [...NAMED_CURVES.values()][given] : NAMED_CURVES.get(String(given));
  if (named) return cubicBezier(...named);
  const [kind, ...values] = String(given).split(/\s*[(,)]\s*/);
  const [first = 0, second = 0, third = 0, fourth = 0] = values.map(Number);
  if (kind === 'cubic-bezier') return cubicBezier(first, second, third, fourth);
  return kind === 'steps' ? steps(Math.max(1, first), values[1] !== 'start') : undefined;
}
