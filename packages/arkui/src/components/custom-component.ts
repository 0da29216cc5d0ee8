import { lazyFor, PlatformObject } from '@stagesim/kernel';
import { destinationInfo, navigationInfo } from '../navigation/queries.ts';
import { Page } from '../router/page.ts';
import { routerOf } from '../router/router.ts';
import { StructFields } from '../structs/fields.ts';
import type { Struct } from '../structs/struct.ts';
import type { UiRuntime } from '../tree/runtime.ts';

/** The class that every struct of a process extends. */
export const customComponentClassOf = lazyFor((ui: UiRuntime): unknown => {
  return class CustomComponent extends PlatformObject {
    readonly #fields: StructFields;

    constructor() {
      super();
      this.#fields = new StructFields(ui, this, new.target as unknown as Struct);
      this.#fields.initialise();
    }

    getUIContext(): unknown {
      return (this.#fields.node?.window ?? ui.currentWindow)?.getUIContext();
    }

    /** Always `undefined`, which is what a device gives outside a dialog. */
    getDialogController(): undefined {
      ui.process.platform.reportUnsimulated('CustomComponent.getDialogController');
    }

    getUniqueId(): number {
      return this.#fields.id;
    }

    queryNavDestinationInfo(): unknown {
      return destinationInfo(this.#fields.node);
    }

    queryNavigationInfo(): unknown {
      return navigationInfo(this.#fields.node);
    }

    queryRouterPageInfo(): unknown {
      const page = this.#fields.node?.closest(Page);
      return page && { index: routerOf(page.window).indexOf(page), name: page.address, path: page.url };
    }
  };
});
