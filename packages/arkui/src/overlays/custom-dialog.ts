import { PlatformObject } from '@stagesim/kernel';
import { enumOf } from '@stagesim/sdk';
import { StructNode } from '../structs/struct-node.ts';
import { findBelow } from '../tree/node.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { builderOf, type Options, optionsOf } from '../values/options.ts';
import { type Overlay, overlaysOf } from './overlay.ts';

export function createDialogControllerClass(ui: UiRuntime): unknown {
  return class CustomDialogController extends PlatformObject {
    static override readonly api = 'CustomDialogController';
    readonly #options: Options;
    /** Each `open` shows one more dialog, and `close` closes the newest. */
    readonly #dialogs: Overlay[] = [];

    constructor(options: unknown) {
      super();
      this.#options = optionsOf(options);
    }

    open(): void {
      const window = ui.requireWindow('CustomDialogController.open');
      if (!window) return;
      const options = this.#options;
      const build = (dialog: Overlay): void => {
        this.#dialogs.push(dialog);
        ui.tree.build(dialog, builderOf(options));
        findBelow(dialog.children, StructNode)[0]?.setDialogController(this);
      };
      const onCancel = (): void => void window.call(options.cancel);
      overlaysOf(window).open({ type: 'Dialog', options, controller: this, build, onCancel });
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
