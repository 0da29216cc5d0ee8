import type { Task } from '@stagesim/kernel';
import { Observer } from '../state/reactor.ts';
import type { UiNode } from './node.ts';

/** The part of a node's description that runs again when the state that it read has changed. */
export class Effect extends Observer {
  readonly #node: UiNode;
  readonly #work: Task;
  readonly #order: number;
  #isRunning = false;

  constructor(node: UiNode, work: Task) {
    super();
    this.#node = node;
    this.#work = work;
    this.#order = node.ui.frames.takeOrder();
    node.onDispose(() => this.release());
  }

  run(): void {
    const { builder, state } = this.#node.ui;
    this.#isRunning = true;
    try {
      builder.within(undefined, () => state.reactor.track(this, this.#work));
    } finally {
      this.#isRunning = false;
    }
  }

  /** As on a device, what a node changes while it renders does not make that node render again. */
  override invalidate(): void {
    if (!this.#isRunning) this.#node.ui.frames.render(this.#order, this.#rerun);
  }

  readonly #rerun = (): void => {
    if (!this.#node.isDisposed) this.#node.window.render(() => this.run());
  };
}
