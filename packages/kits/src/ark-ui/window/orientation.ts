import { type AbilitySystem, type AbilityWindow, perDevice } from '@stagesim/ability-runtime';
import { enumOf } from '@stagesim/sdk';
import { Direction } from '../../phone/screen.ts';

/** The window that has rotated the display, and the direction to go back to. */
const rotationOf = perDevice((): { holder?: AbilityWindow; before?: number } => ({}));

export function orientationName(orientation: unknown): string | undefined {
  const orientations = enumOf('@ohos.window', 'Orientation');
  return Object.keys(orientations).find((name) => orientations[name] === orientation);
}

function rotate(system: AbilitySystem, direction: number | undefined): void {
  if (direction !== undefined && direction !== system.configuration.direction) {
    system.updateConfiguration({ direction });
  }
}

/**
 * Rotates the display as a visible window prefers. An orientation that is neither portrait nor landscape
 * undoes that.
 */
export function claimOrientation(window: AbilityWindow, orientation: number): void {
  const { system } = window.process;
  const name = orientationName(orientation) ?? '';
  if (name === 'LOCKED') return;
  if (!/LANDSCAPE|PORTRAIT/.test(name)) {
    releaseOrientation(window);
    return;
  }
  const state = rotationOf(system);
  state.holder = window;
  state.before ??= system.configuration.direction;
  rotate(system, name.includes('LANDSCAPE') ? Direction.HORIZONTAL : Direction.VERTICAL);
}

/** Rotates the display back, if it was this window that rotated it. */
export function releaseOrientation(window: AbilityWindow): void {
  const { system } = window.process;
  const state = rotationOf(system);
  if (state.holder !== window) return;
  rotate(system, state.before);
  state.holder = undefined;
  state.before = undefined;
}
