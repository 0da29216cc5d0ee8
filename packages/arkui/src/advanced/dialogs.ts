// Follows dialog.ets and dialogv2.ets in arkui_ace_engine, advanced_ui_component.

import { Overlay } from '../overlays/overlay.ts';
import type { Cell } from '../state/cell.ts';
import { listOf, type Options, optionsOf } from '../values/options.ts';
import { AdvancedElement, type Part, texts } from './element.ts';

export const DIALOG_NAMES = ['Alert', 'Confirm', 'Tips', 'Select', 'Loading', 'CustomContent'].map(
  (kind) => `${kind}Dialog`,
);

/** Any dialog of `DIALOG_NAMES`, in V1 or V2. They differ only in which of the options they take. */
export class AdvancedDialog extends AdvancedElement {
  readonly #isV2 = this.type?.endsWith('V2') === true;
  protected override readonly followedOptions = this.#isV2 ? undefined : [];

  protected override partsOf(options: Options): Part[] {
    const { title, primaryTitle, secondaryTitle, content } = options;
    const { contentBuilder = this.componentCall.children } = options;
    const { confirm, primaryButton, secondaryButton, buttons } = options;
    return [
      ...texts(title, primaryTitle, secondaryTitle, content),
      { type: 'Content', builder: contentBuilder },
      ...this.#checkbox(options),
      ...listOf(options.radioContent).map((item, index) => ({
        ...this.#button(item),
        type: 'Radio',
        value: index === options.selectedIndex,
      })),
      ...[confirm, primaryButton, secondaryButton, ...listOf(buttons)].map((button) => this.#button(button)),
    ];
  }

  #checkbox({ checkTips, isChecked, checked, checkAction, onCheckedChange }: Options): Part[] {
    if (!checkTips && !this.type?.startsWith('Confirm')) return [];
    const value = this.ownState((isChecked ?? checked) === true);
    const action = (): void => {
      this.setOwnState(!value);
      this.call(checkAction, !value);
      this.call(onCheckedChange, !value);
    };
    return [{ type: 'Checkbox', label: checkTips, value, action }];
  }

  /** Unlike in `AlertDialog.show`, the action runs before the dialog closes. */
  #button(given: unknown): Part {
    const { value, content, title, action, enabled } = optionsOf(given);
    const choose = (): void => {
      this.call(action);
      this.#close();
    };
    return { type: 'Button', label: value ?? content ?? title, isEnabled: enabled !== false, action: choose };
  }

  /** A V2 dialog finds the dialog around it. A V1 dialog closes only through its controller. */
  #close(): void {
    const overlay = this.closest(Overlay);
    const opener = this.parent === overlay ? overlay?.spec.controller : undefined;
    const controller = opener ?? this.option('controller');
    if (!this.#isV2) this.window.call(optionsOf(controller).close, controller);
    else if (overlay?.type === 'Dialog') overlay.close();
  }
}

/** Shows a target component, and a popup that a click on the target opens and closes. */
export class PopoverDialog extends AdvancedElement {
  /** The parent's variable behind the `@Link visible` of V1. */
  #link: Cell | undefined;

  override activate(): void {
    this.#setVisible(this.option('visible') !== true);
  }

  protected override partsOf(options: Options): Part[] {
    const { visible, popover, targetBuilder = this.componentCall.children } = options;
    const hideIfClosed = (event: { isVisible: boolean }): void => {
      if (!event.isVisible) this.#setVisible(false);
    };
    const { onStateChange = this.ui.realm.adopt(hideIfClosed) } = optionsOf(popover);
    const readVisible = (): unknown => this.componentCall.props?.visible?.();
    if (this.type === 'PopoverDialog') this.#link = this.ui.state.tracker.lastCellReadBy(readVisible).cell;
    this.setAttribute('bindPopup', [visible === true, { ...optionsOf(popover), onStateChange }]);
    return [{ type: 'Target', builder: targetBuilder }];
  }

  #setVisible(isVisible: boolean): void {
    const link = this.#link;
    if (link) this.window.enter(() => link.set(isVisible));
    else this.notifyChange('visible', isVisible);
  }
}
