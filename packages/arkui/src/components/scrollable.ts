import { enumOf } from '@stagesim/sdk';
import { Element } from '../tree/element.ts';
import { findBelow, type ScrollEdge, type UiNode } from '../tree/node.ts';
import { attachController } from './controllers.ts';
import { LazyLoop } from './lazy-loop.ts';

/** The lazy loops whose rows are direct children of `container`. */
export function loopsOf(container: UiNode): LazyLoop[] {
  return findBelow(container.children, LazyLoop, (node) => (node.type ? [] : node.children));
}

/** With no layout there is no offset: scrolling only moves the range of rows that a lazy loop builds. */
export class Scrollable extends Element {
  goTo(index: number): void {
    for (const loop of loopsOf(this)) loop.reveal(index);
  }

  override scroll(edge: ScrollEdge): void {
    const isEnd = edge === 'end';
    const { Top, Bottom } = enumOf('', 'Edge');
    this.fire('onScrollStart');
    this.goTo(isEnd ? Number.POSITIVE_INFINITY : 0);
    this.later(() => {
      this.fire('onScrollEdge', isEnd ? Bottom : Top);
      this.fire(isEnd ? 'onReachEnd' : 'onReachStart');
      this.fire('onScrollEnd');
      this.fire('onScrollStop');
    });
  }

  protected override update(): void {
    attachController(this.option('scroller') ?? this.args[0], this);
  }

  protected override mountChildren(): void {
    super.mountChildren();
    const first = this.option('initialIndex');
    if (typeof first === 'number') this.later(() => this.goTo(first));
  }
}
