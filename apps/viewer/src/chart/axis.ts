/** Lane names stand left of this. */
export const GUTTER = 190;

const MARGIN = 16;
const MAX_PIXELS_PER_EVENT = 160;
/** Two events in different instants are at least this much further apart than neighbours in one. */
const GAP = 1.5;

/** The index of the first of `length` sorted items for which `isPast` holds. */
export function firstWhere(length: number, isPast: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Most events of a launch share one instant, so the axis is their order. Where virtual time passes
 * there is a gap, which grows with the logarithm of its length.
 */
export class Axis {
  /** One for each event, and one for the end. */
  readonly #positions: Float64Array;
  #width = 1;
  #scale = 0;
  #offset = 0;

  constructor(times: readonly number[]) {
    this.#positions = new Float64Array(times.length + 1);
    let position = 0;
    for (const [index, time] of times.entries()) {
      const passed = time - (times[index - 1] ?? time);
      if (passed > 0) position += GAP + Math.log10(1 + passed) / 2;
      this.#positions[index] = position++;
    }
    this.#positions[times.length] = position + 1;
  }

  /** Pixels between two neighbours. */
  get scale(): number {
    return this.#scale;
  }

  xOf(event: number): number {
    return GUTTER + MARGIN + ((this.#positions[event] ?? 0) - this.#offset) * this.#scale;
  }

  /** The first event at or right of `x`. */
  eventFrom(x: number): number {
    return firstWhere(this.#positions.length - 1, (event) => this.xOf(event) >= x);
  }

  resize(canvasWidth: number): void {
    const wasFitted = this.#scale <= this.#leastScale;
    this.#width = Math.max(1, canvasWidth - GUTTER - 2 * MARGIN);
    this.zoom(wasFitted ? 0 : 1, GUTTER);
  }

  /** What is at `x` stays there. A factor of 0 shows everything. */
  zoom(factor: number, x: number): void {
    const anchor = x - GUTTER - MARGIN;
    const position = this.#offset + anchor / (this.#scale || 1);
    this.#scale = Math.min(MAX_PIXELS_PER_EVENT, Math.max(this.#leastScale, this.#scale * factor));
    this.#moveTo(position - anchor / this.#scale);
  }

  pan(pixels: number): void {
    this.#moveTo(this.#offset + pixels / this.#scale);
  }

  reveal(event: number): void {
    const x = this.xOf(event) - GUTTER - MARGIN;
    if (x < 0 || x > this.#width) this.pan(x - this.#width / 2);
  }

  get #length(): number {
    return this.#positions.at(-1) ?? 1;
  }

  get #leastScale(): number {
    return Math.min(MAX_PIXELS_PER_EVENT, this.#width / this.#length);
  }

  #moveTo(offset: number): void {
    this.#offset = Math.max(0, Math.min(offset, this.#length - this.#width / this.#scale));
  }
}
