import type { Task } from '@stagesim/kernel';
import { PlatformNode, type UiNode } from '../tree/node.ts';
import { Loop } from './loops.ts';

/** How many rows of a lazy list exist at a time, in place of those that would fit on a screen. */
const RANGE_ROWS = 100;

/** A loop that builds only a range of its rows. A Scroller or SwiperController can move the range. */
export abstract class LazyLoop extends Loop {
  #start = 0;
  #hasRange = false;

  override get shownChildren(): readonly UiNode[] {
    const start = this.#start;
    const end = start + RANGE_ROWS;
    if (!this.#hasRange) return this.children;
    const earlier = this.#placeholder('EarlierRows', start, start - 1);
    const later = this.#placeholder('LaterRows', this.count - end, end);
    return [...earlier, ...this.children, ...later];
  }

  /** Moves the range so that it holds that row. `Infinity` means the last row. */
  reveal(index: number): void {
    if (index >= this.#start && index < this.#start + RANGE_ROWS) return;
    this.#start = Math.max(0, Math.min(index, this.count) - RANGE_ROWS / 2);
    this.refreshLater();
  }

  abstract get count(): number;

  /** Builds the rows of the current range. */
  protected abstract refresh(): void;

  protected refreshLater(): void {
    this.ui.frames.afterRender(this.#refresh);
  }

  /** The indices of the rows to build, out of `count`. */
  protected indicesInRange(count: number): number[] {
    this.#hasRange = true;
    this.#start = Math.max(0, Math.min(this.#start, count - RANGE_ROWS));
    return Array.from({ length: Math.min(count, RANGE_ROWS) }, (_, offset) => this.#start + offset);
  }

  /** A node that stands for the `count` rows on one side of the range, if any. A click scrolls to `nearest`. */
  #placeholder(type: string, count: number, nearest: number): UiNode[] {
    const action = (): void => this.reveal(nearest);
    return count > 0 ? [new PlatformNode(this, { type, value: count, action })] : [];
  }

  readonly #refresh: Task = () => {
    if (!this.isDisposed) this.window.render(() => this.refresh());
  };
}
