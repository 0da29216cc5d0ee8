import { isFunction } from '@stagesim/kernel';
import type { UiRuntime } from './runtime.ts';

/** Makes a timer's callback act on the window whose code set the timer. */
export function scopeTimers(ui: UiRuntime): void {
  const { realm } = ui;
  for (const name of ['setTimeout', 'setInterval']) {
    const start: unknown = realm.global[name];
    realm.global[name] = realm.adopt((callback: unknown, ...rest: unknown[]): unknown => {
      const window = ui.callingWindow;
      if (!window || !isFunction(callback)) return ui.apply(start, undefined, callback, ...rest);
      const scoped = (...args: unknown[]) =>
        ui.inScopeOf(window, () => ui.apply(callback, undefined, ...args));
      return ui.apply(start, undefined, scoped, ...rest);
    });
  }
}
