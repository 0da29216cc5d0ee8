import { PlatformObject } from '@stagesim/kernel';
import { targetOf } from '../state/proxies.ts';
import { Element } from '../tree/element.ts';
import type { UiNode } from '../tree/node.ts';
import { optionsOf } from '../values/options.ts';
import { treesOf } from './frame-node.ts';

const containers = new WeakMap<object, NodeContainer>();

export class NodeController extends PlatformObject {
  rebuild(): void {
    containers.get(targetOf(this))?.makeNode();
  }
}

export class NodeContainer extends Element {
  #controller: unknown;
  #root: unknown;

  override get shownChildren(): readonly UiNode[] {
    return [...treesOf(this.#root), ...this.children];
  }

  makeNode(): void {
    if (!this.isDisposed) this.#root = this.#callController('makeNode', this.window.getUIContext());
  }

  protected override update(): void {
    const controller = targetOf(this.args[0]);
    if (controller === this.#controller) return;
    this.#controller = controller;
    if (controller instanceof NodeController) containers.set(controller, this);
    this.makeNode();
    this.later(() => this.#callController('aboutToAppear'));
  }

  protected override disappear(): void {
    super.disappear();
    this.#callController('aboutToDisappear');
  }

  #callController(method: string, ...args: unknown[]): unknown {
    return this.window.call(optionsOf(this.#controller)[method], this.#controller, ...args);
  }
}

export class ContentSlot extends Element {
  override get shownChildren(): readonly UiNode[] {
    return treesOf(this.args[0]);
  }
}
