import type { Task } from '@stagesim/kernel';
import { UiNode } from '../tree/node.ts';
import { Loop } from './loops.ts';

/** How many rows of a lazy list exist at a time, in place of those that would fit on a screen. */
const WINDOW_ROWS = 100;

/** Stands for the rows on one side of the window. A click scrolls towards them. */
class RowsLeftOut extends UiNode {
  readonly #count: number;

  constructor(loop: UiNode, type: string, count: number, scroll: Task) {
    super(loop, type);
    this.#count = count;
    this.activate = scroll;
  }

  override get value(): number {
    return this.#count;
  }
}

/** A loop that builds only a window of its rows, which a Scroller or SwiperController can move. */
export abstract class WindowedLoop extends Loop {
  #start = 0;
  #isWindowed = false;

  override get shownChildren(): readonly UiNode[] {
    const start = this.#start;
    const end = start + WINDOW_ROWS;
    if (!this.#isWindowed) return this.children;
    const earlier = new RowsLeftOut(this, 'EarlierRows', start, () => this.reveal(start - 1));
    const later = new RowsLeftOut(this, 'LaterRows', this.count - end, () => this.reveal(end));
    return [...(earlier.value > 0 ? [earlier] : []), ...this.children, ...(later.value > 0 ? [later] : [])];
  }

  /** Moves the window so that it holds that row. `Infinity` is the last. */
  reveal(index: number): void {
    if (index >= this.#start && index < this.#start + WINDOW_ROWS) return;
    this.#start = Math.max(0, Math.min(index, this.count) - WINDOW_ROWS / 2);
    this.refreshLater();
  }

  abstract get count(): number;

  protected abstract refresh(): void;

  protected refreshLater(): void {
    this.ui.frames.afterRender(this.#refresh);
  }

  protected windowIndices(count: number): number[] {
    this.#isWindowed = true;
    this.#start = Math.max(0, Math.min(this.#start, count - WINDOW_ROWS));
    return Array.from({ length: Math.min(count, WINDOW_ROWS) }, (_, offset) => this.#start + offset);
  }

  readonly #refresh: Task = () => {
    if (!this.isDisposed) this.window.render(() => this.refresh());
  };
}
