import { standInApi } from '@stagesim/sdk';
import { Element } from '../tree/element.ts';

/**
 * Options with such names probably hold content that is always shown, unlike an error view or an empty view.
 */
const CONTENT_NAME = /content|list|child|body/i;

/** A component that is a stand-in. The content that the app passes to it is the app's own, so it is built. */
export class StandInComponent extends Element {
  /**
   * Reports at each rendering, so that a later test case that shows it is also marked as using a stand-in.
   */
  protected override update(): void {
    const api = standInApi(this.componentCall.target());
    if (api) this.ui.process.platform.reportUnsimulated(api);
  }

  protected override mountChildren(): void {
    super.mountChildren();
    for (const name of this.componentCall.builderProps ?? []) {
      const builder = this.option(name);
      // A builder that takes arguments needs values that only the real component has.
      const needsNothing = typeof builder === 'function' && builder.length === 0;
      if (needsNothing && CONTENT_NAME.test(name)) this.runBuilder(this, builder);
    }
  }
}
