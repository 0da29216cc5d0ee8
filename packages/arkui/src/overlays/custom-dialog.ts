import { PlatformObject } from '@stagesim/kernel';
import { enumOf } from '@stagesim/sdk';
import type { UiRuntime } from '../runtime.ts';
import { findBelow } from '../tree/node.ts';
import { builderOf, optionsOf } from '../tree/options.ts';
import { ViewNode } from '../tree/view.ts';
import type { Overlay } from './overlay.ts';

export function createDialogControllerClass(ui: UiRuntime): unknown {
  return class CustomDialogController extends PlatformObject {
    static override readonly api = 'CustomDialogController';
    readonly #options: Readonly<Record<string, unknown>>;
    /** Each `open` shows one more dialog, and `close` closes the newest. */
    readonly #dialogs: Overlay[] = [];

    constructor(options: unknown) {
      super();
      this.#options = optionsOf(options);
    }

    open(): void {
      const window = ui.requireWindow('CustomDialogController.open');
      const options = this.#options;
      const build = (dialog: Overlay): void => {
        this.#dialogs.push(dialog);
        ui.builder.build(dialog, builderOf(options));
        findBelow(dialog.children, ViewNode)[0]?.setDialogController(this);
      };
      const onCancel = (): void => void window?.call(options.cancel, undefined);
      window?.overlays.open({ type: 'Dialog', options, controller: this, build, onCancel });
    }

    close(): void {
      this.#dialogs.findLast(({ isOpen }) => isOpen)?.close();
    }

    getState(): unknown {
      const { INITIALIZED, APPEARED, DISAPPEARED } = enumOf('@ohos.promptAction', 'CommonState');
      if (this.#dialogs.length === 0) return INITIALIZED;
      return this.#dialogs.some(({ isOpen }) => isOpen) ? APPEARED : DISAPPEARED;
    }
  };
}
