import { type AbilitySystem, type AbilityWindow, perDevice } from '@stagesim/ability-runtime';
import { enumOf } from '@stagesim/sdk';
import { Direction } from '../../phone/screen.ts';

/** The window that has turned the display, and the direction to go back to. */
const turnOf = perDevice((): { holder?: AbilityWindow; before?: number } => ({}));

export function orientationName(orientation: unknown): string | undefined {
  return Object.entries(enumOf('@ohos.window', 'Orientation')).find(
    ([, value]) => value === orientation,
  )?.[0];
}

function turn(system: AbilitySystem, direction: number | undefined): void {
  if (direction !== undefined && direction !== system.configuration.direction) {
    system.updateConfiguration({ direction });
  }
}

/** Turns the display as a visible window prefers. Orientations that name no side let go of it. */
export function claimOrientation(window: AbilityWindow, orientation: number): void {
  const { system } = window.process;
  const name = orientationName(orientation) ?? '';
  if (name === 'LOCKED') return;
  if (!/LANDSCAPE|PORTRAIT/.test(name)) {
    releaseOrientation(window);
    return;
  }
  const state = turnOf(system);
  state.holder = window;
  state.before ??= system.configuration.direction;
  turn(system, name.includes('LANDSCAPE') ? Direction.HORIZONTAL : Direction.VERTICAL);
}

export function releaseOrientation(window: AbilityWindow): void {
  const { system } = window.process;
  const state = turnOf(system);
  if (state.holder !== window) return;
  turn(system, state.before);
  state.holder = undefined;
  state.before = undefined;
}
