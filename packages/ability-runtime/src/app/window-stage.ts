import { isFunction, isRecord, PlatformObject } from '@stagesim/kernel';
import { callApi, parameterError, string } from '@stagesim/sdk';
import type { ApiReturn } from '../values/errors.ts';
import { type AbilityWindow, type WindowState, windowStateError } from './ability-window.ts';

const EVENT_NUMBERS = {
  windowStageEvent: { SHOWN: 1, ACTIVE: 2, INACTIVE: 3, HIDDEN: 4, RESUMED: 5, PAUSED: 6 },
  windowStageLifecycleEvent: { SHOWN: 1, RESUMED: 2, PAUSED: 3, HIDDEN: 4 },
} as const;

/** The `WindowStage` that an ability gets. */
export class WindowStage extends PlatformObject {
  static override readonly api = '@ohos.window.WindowStage';
  readonly #window: AbilityWindow;
  readonly #listeners = new Map<unknown, Set<unknown>>();

  constructor(window: AbilityWindow) {
    super();
    this.#window = window;
    window.signals.on('windowStageEvent', (state) => this.#notify('windowStageEvent', state));
    window.signals.on('windowStageLifecycleEvent', (state) =>
      this.#notify('windowStageLifecycleEvent', state),
    );
  }

  loadContent(path: unknown, ...rest: unknown[]): ApiReturn {
    return this.#load('loadContent', path, false, rest);
  }

  loadContentByName(name: unknown, ...rest: unknown[]): ApiReturn {
    return this.#load('loadContentByName', name, true, rest);
  }

  /** Undeclared, but still in the runtime and in older test abilities. */
  setUIContent(_context: unknown, path: unknown, storage?: unknown): void {
    this.#load('setUIContent', path, false, [storage, () => undefined]);
  }

  getMainWindow(callback?: unknown): ApiReturn {
    return this.#callApi('getMainWindow', callback, () => this.#window.mainWindow);
  }

  getMainWindowSync(): unknown {
    if (this.#window.isDestroyed) throw windowStateError();
    return this.#window.mainWindow;
  }

  createSubWindow(name: unknown, callback?: unknown): ApiReturn {
    const checkedName = string(name);
    const { hooks } = this.#window.process.features;
    return this.#callApi('createSubWindow', callback, () =>
      hooks.createSubWindow?.(this.#window, checkedName),
    );
  }

  /** The options concern only how the window looks. */
  createSubWindowWithOptions(name: unknown, options: unknown): ApiReturn {
    if (!isRecord(options)) throw parameterError();
    return this.createSubWindow(name);
  }

  getSubWindow(callback?: unknown): ApiReturn {
    const { hooks } = this.#window.process.features;
    return this.#callApi('getSubWindow', callback, () => hooks.listSubWindows?.(this.#window) ?? []);
  }

  on(type: unknown, callback: unknown): void {
    if (!isFunction(callback)) throw parameterError();
    if (!(string(type) in EVENT_NUMBERS))
      this.#window.process.platform.reportUnsimulated(`${WindowStage.api}.on('${type}')`);
    this.#listeners.set(type, (this.#listeners.get(type) ?? new Set()).add(callback));
  }

  off(type: unknown, callback?: unknown): void {
    if (isFunction(callback)) this.#listeners.get(string(type))?.delete(callback);
    else this.#listeners.delete(string(type));
  }

  #callApi(api: string, callback: unknown, work: () => unknown): ApiReturn {
    const run = (): unknown => {
      if (this.#window.isDestroyed) throw windowStateError();
      return work();
    };
    return callApi(this.#window.process, api, { ordering: 'ui', noError: 'zeroError', run }, [callback]);
  }

  #load(api: string, page: unknown, byName: boolean, rest: unknown[]): ApiReturn {
    const storage = isFunction(rest[0]) ? undefined : (rest[0] ?? undefined);
    return this.#window.loadContent(api, { page: string(page), byName, storage }, rest.find(isFunction));
  }

  #notify(type: keyof typeof EVENT_NUMBERS, state: WindowState): void {
    const numbers: Partial<Record<WindowState, number>> = EVENT_NUMBERS[type];
    for (const listener of [...(this.#listeners.get(type) ?? [])]) {
      this.#window.process.realm.call(listener, undefined, numbers[state]);
    }
  }
}
