import { enumOf } from '@stagesim/sdk';
import { breakpointIndex, sizeInVp } from '../configuration/window-size.ts';
import { Element } from '../tree/element.ts';
import { listOf, optionsOf } from '../values/options.ts';

const BREAKPOINT_NAMES = ['xs', 'sm', 'md', 'lg', 'xl', 'xxl'];
const DEFAULT_BREAKPOINTS = ['320vp', '600vp', '840vp'];

/** Its breakpoints depend on the window's width, so they need no layout. */
export class GridRow extends Element {
  #breakpoint: string | undefined;

  protected override update(): void {
    if (!this.argumentsOf('onBreakpointChange')) return;
    const { value = DEFAULT_BREAKPOINTS, reference } = optionsOf(this.option('breakpoints'));
    if (reference === enumOf('', 'BreakpointsReference').ComponentSize) {
      this.ui.process.platform.reportUnsimulated('BreakpointsReference.ComponentSize');
    }
    const limits = listOf(value).map((limit) => Number.parseFloat(String(limit)));
    const breakpoint = BREAKPOINT_NAMES[breakpointIndex(sizeInVp(this.window).width, limits)];
    if (breakpoint !== this.#breakpoint) this.later(() => this.fire('onBreakpointChange', breakpoint));
    this.#breakpoint = breakpoint;
  }
}
