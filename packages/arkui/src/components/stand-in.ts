import { standInApi } from '@stagesim/sdk';
import { Element } from '../tree/element.ts';

/** Names under which a component is likely to take what it always shows, unlike an error or empty view. */
const CONTENT_NAME = /content|list|child|body/i;

/** A component that is a stand-in. What the app gives it to show is the app's own, so that is built. */
export class StandInComponent extends Element {
  /** Each rendering is a use, so that a later test case is marked too. */
  protected override update(): void {
    const api = standInApi(this.componentCall.target());
    if (api) this.ui.process.platform.reportUnsimulated(api);
  }

  protected override mountChildren(): void {
    super.mountChildren();
    for (const name of this.componentCall.builderProps ?? []) {
      const builder = this.option(name);
      // One that takes arguments needs values that only the real component has.
      const needsNothing = typeof builder === 'function' && builder.length === 0;
      if (needsNothing && CONTENT_NAME.test(name)) this.runBuilder(this, builder);
    }
  }
}
