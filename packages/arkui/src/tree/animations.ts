import { isFunction } from '@stagesim/kernel';
import { listOf, numberOr, optionsOf } from '../values/options.ts';
import type { UiRuntime } from './runtime.ts';

const DEFAULT_DURATION_MS = 1000;
/** The length of a frame. Even an instant animation takes one, so that time passes in a chain of them. */
export const FRAME_MS = 16;
export const NANOSECONDS_PER_MS = 1e6;

/** Calls `onFinish` when an animation of that length would end. An endless one never does. */
function finishAfter(ui: UiRuntime, given: unknown, durationMs: number): void {
  const { onFinish, delay, iterations, tempo } = optionsOf(given);
  const rounds = numberOr(iterations, 1);
  const speed = numberOr(tempo, 1);
  const window = ui.currentWindow;
  if (!isFunction(onFinish) || rounds < 0 || speed <= 0) return;
  const total = numberOr(delay, 0) + (durationMs * rounds) / speed;
  ui.realm.loop.setTimer(Math.max(FRAME_MS, Math.round(total) || 0), () => {
    if (window && !window.isDestroyed) window.call(onFinish);
  });
}

/** State takes its end value at once. It does on a device too, where only the drawing is animated. */
export function animateTo(ui: UiRuntime, options: unknown, change: unknown): void {
  ui.apply(change);
  startAnimation(ui, options);
}

/** Starts an animation with the app's `AnimateParam`. All that comes of it is `onFinish`. */
export function startAnimation(ui: UiRuntime, options: unknown): void {
  finishAfter(ui, options, numberOr(optionsOf(options).duration, DEFAULT_DURATION_MS));
}

export function keyframeAnimateTo(ui: UiRuntime, options: unknown, keyframes: unknown): void {
  let durationMs = 0;
  for (const { duration, event } of listOf(keyframes).map(optionsOf)) {
    ui.apply(event);
    durationMs += numberOr(duration, 0);
  }
  finishAfter(ui, options, durationMs);
}
