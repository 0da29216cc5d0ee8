import type { Task } from '@stagesim/kernel';
import { PlatformNode } from '../tree/node.ts';
import type { UiWindow } from '../tree/window.ts';
import { listOf, optionsOf } from '../values/options.ts';
import { type Overlay, type OverlaySpec, overlaysOf } from './overlay.ts';

export interface Choice {
  readonly label: unknown;
  readonly action: Task;
}

interface ChoicesSpec extends Omit<OverlaySpec, 'build'> {
  readonly texts?: readonly unknown[];
  readonly buttons: readonly Choice[];
}

/** An overlay that the platform lays out: some texts, and buttons that each close it. */
export function showChoices(window: UiWindow, spec: ChoicesSpec): Overlay {
  const buttonType = spec.type === 'Menu' ? 'MenuItem' : 'Button';
  const build = (overlay: Overlay): void => {
    for (const label of spec.texts ?? [])
      if (label) overlay.add(new PlatformNode(overlay, { type: 'Text', label }));
    for (const { label, action } of spec.buttons) {
      const choose = (): void => {
        overlay.close();
        action();
      };
      overlay.add(new PlatformNode(overlay, { type: buttonType, label, action: choose }));
    }
  };
  return overlaysOf(window).open({ ...spec, build });
}

/** Reads buttons of the form `{ value, action }`. */
export function choicesOf(window: UiWindow, buttons: readonly unknown[]): Choice[] {
  return buttons.filter(Boolean).map((button) => {
    const { value, title, action } = optionsOf(button);
    return { label: value ?? title, action: () => void window.call(action) };
  });
}

/** `AlertDialog.show` and `ActionSheet.show`. */
export function showAlert(window: UiWindow | undefined, type: string, given: unknown): void {
  if (!window) return;
  const options = optionsOf(given);
  const { title, subtitle, message, sheets, confirm, primaryButton, secondaryButton, cancel } = options;
  const buttons = [...listOf(sheets), confirm, primaryButton, secondaryButton, ...listOf(options.buttons)];
  showChoices(window, {
    type,
    options,
    texts: [title, subtitle, message],
    buttons: choicesOf(window, buttons),
    onCancel: () => window.call(cancel),
  });
}
