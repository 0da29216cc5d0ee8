import type { Task } from '@stagesim/kernel';
import type { Cell } from '../state/cell.ts';
import { Observer } from '../state/reactor.ts';
import { fieldsOf } from './fields.ts';
import type { UiNode } from './node.ts';

/** The part of a node's description that runs again when the state that it read has changed. */
export class Effect extends Observer {
  readonly #node: UiNode;
  readonly #work: Task;
  readonly #order: number;
  #isRunning = false;

  /** `self` is the `this` of the statement that made the node. */
  constructor(node: UiNode, self: unknown, work: Task) {
    super(self);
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

  /** Follows viewPropertyHasChanged in arkui_ace_engine, pu_view.ts, which only logs it. */
  override hasChanged(cell: Cell): void {
    const fields = fieldsOf(this.owner);
    const struct = fields?.struct.__struct;
    const name = struct?.fields.find((field) => fields?.cell(field) === cell);
    if (!name || !struct || struct.isV2) return;
    this.#node.ui.realm.diagnoseOnce({
      severity: 'warning',
      code: 'STATE_CHANGED_IN_RENDER',
      message: `The state variable ${name} of ${struct.name} was changed while ${struct.name} was rendering. A device logs an application error, and may show an old value or render without end.`,
      remedy:
        'Change it in a handler or in aboutToAppear. To sort or reverse an array in build(), copy it first.',
    });
  }

  readonly #rerun = (): void => {
    if (!this.#node.isDisposed) this.#node.window.render(() => this.run());
  };
}
