import type { Task } from '@stagesim/kernel';
import { Label } from '../tree/node.ts';
import { optionsOf } from '../tree/options.ts';
import type { UiWindow } from '../window/ui-window.ts';
import type { Overlay, OverlaySpec } from './overlay.ts';

export interface Choice {
  readonly label: unknown;
  readonly action: Task;
}

export interface ChoicesSpec extends Omit<OverlaySpec, 'build'> {
  readonly texts?: readonly unknown[];
  readonly buttons: readonly Choice[];
}

/** An overlay that the platform lays out: some texts, and buttons that each close it. */
export function showChoices(window: UiWindow, spec: ChoicesSpec): Overlay {
  const build = (overlay: Overlay): void => {
    for (const text of spec.texts ?? []) if (text) overlay.add(new Label(overlay, 'Text', text));
    for (const { label, action } of spec.buttons) {
      const choose = (): void => {
        overlay.close();
        action();
      };
      overlay.add(new Label(overlay, spec.type === 'Menu' ? 'MenuItem' : 'Button', label, choose));
    }
  };
  return window.overlays.open({ ...spec, build });
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? [...value] : [];
}

/** Reads buttons of the form `{ value, action }`. */
export function choicesOf(window: UiWindow, buttons: readonly unknown[]): Choice[] {
  return buttons.filter(Boolean).map((button) => {
    const { value, title, action } = optionsOf(button);
    return { label: value ?? title, action: () => void window.call(action, undefined) };
  });
}

/** `AlertDialog.show` and `ActionSheet.show`. */
export function showAlert(window: UiWindow | undefined, type: string, given: unknown): void {
  if (!window) return;
  const options = optionsOf(given);
  const { title, subtitle, message, sheets, confirm, primaryButton, secondaryButton, buttons, cancel } =
    options;
  showChoices(window, {
    type,
    options,
    texts: [title, subtitle, message],
    buttons: choicesOf(window, [
      ...listOf(sheets),
      confirm,
      primaryButton,
      secondaryButton,
      ...listOf(buttons),
    ]),
    onCancel: () => window.call(cancel, undefined),
  });
}
