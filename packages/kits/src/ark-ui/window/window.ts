import { windowStateError } from '@stagesim/ability-runtime';
import { isFunction, lazyFor, PlatformObject } from '@stagesim/kernel';
import { type ApiStyle, boolean, defineApiMethods, enumOf, type Method, number, string } from '@stagesim/sdk';
import { isTransparent, SETTERS } from './setters.ts';
import type { WindowState } from './window-state.ts';

/** Window calls run in the main thread's own queue, so their results are never early or late. */
export const WINDOW_API: ApiStyle = { ordering: 'ui', noError: 'zeroObject' };

/** The last three never fire: on the phone a window keeps its mode and its display. */
const KNOWN_EVENTS = [
  'windowEvent',
  'windowVisibilityChange',
  'windowSizeChange',
  'windowRectChange',
  'avoidAreaChange',
  'windowStatusChange',
  'windowStatusDidChange',
  'displayIdChange',
];

class Window extends PlatformObject {
  static override readonly api = '@ohos.window.Window';
  readonly #state: WindowState;

  static {
    const { prototype } = Window;
    const style = { ...WINDOW_API, owner: 'Window', callerOf: (self: Window) => self.#state.process };
    for (const [{ checks, apply }, ...names] of SETTERS) {
      const method: Method<Window> = (self, ...args) => apply(self.#live, ...args);
      for (const name of names) defineApiMethods(prototype, { ...style, args: checks }, { [name]: method });
    }
    defineApiMethods(prototype, style, {
      getProperties: (self) => self.getWindowProperties(),
      getAvoidArea: (self, type) => self.#live.avoidArea(number(type)),
      isShowing: (self) => self.#live.isVisible,
    });
  }

  constructor(state: WindowState) {
    super();
    this.#state = state;
  }

  setUIContent(path: unknown, ...rest: unknown[]): unknown {
    return this.#load('setUIContent', path, false, rest);
  }

  loadContent(path: unknown, ...rest: unknown[]): unknown {
    return this.#load('loadContent', path, false, rest);
  }

  loadContentByName(name: unknown, ...rest: unknown[]): unknown {
    return this.#load('loadContentByName', name, true, rest);
  }

  getUIContext(): unknown {
    const { content } = this.#live;
    if (!content) throw windowStateError();
    return content.getUIContext();
  }

  getWindowProperties(): object {
    const { id, name, type, rect, drawableRect, properties } = this.#live;
    const fixed = { isRoundCorner: false, dimBehindValue: 0, displayId: 0 };
    return { windowRect: rect, drawableRect, type, ...properties, ...fixed, id, name };
  }

  getWindowAvoidArea(type: unknown): object {
    return this.#live.avoidArea(number(type));
  }

  getWindowSystemBarProperties(): object {
    return this.#live.barProperties;
  }

  getPreferredOrientation(): number {
    return this.#live.orientation;
  }

  getWindowStatus(): unknown {
    const statuses = enumOf('@ohos.window', 'WindowStatusType');
    return this.#live.isVisible ? statuses.FULL_SCREEN : statuses.MINIMIZE;
  }

  setImmersiveModeEnabledState(isEnabled: unknown): void {
    this.#live.properties.isLayoutFullScreen = boolean(isEnabled);
  }

  getImmersiveModeEnabledState(): boolean {
    return this.#live.properties.isLayoutFullScreen;
  }

  setWindowBackgroundColor(color: unknown): void {
    const isClear = isTransparent(color);
    // The colour belongs to the content.
    if (!this.#live.content) throw windowStateError();
    this.#live.properties.isTransparent = isClear;
  }

  isWindowShowing(): boolean {
    return this.#live.isVisible;
  }

  isFocused(): boolean {
    return this.#live.isFocused;
  }

  on(type: unknown, callback: unknown): void {
    const { listeners, process } = this.#live;
    if (KNOWN_EVENTS.includes(string(type))) listeners.add(type, callback);
    else process.platform.reportUnsimulated(`${Window.api}.on('${type}')`);
  }

  off(type: unknown, callback?: unknown): void {
    this.#state.listeners.remove(string(type), callback);
  }

  get #live(): WindowState {
    if (this.#state.isDestroyed) throw windowStateError();
    return this.#state;
  }

  #load(api: string, page: unknown, byName: boolean, rest: unknown[]): unknown {
    const storage = isFunction(rest[0]) ? undefined : (rest[0] ?? undefined);
    return this.#state.loadContent(api, { page: string(page), byName, storage }, rest.find(isFunction));
  }
}

/** The app's `Window` object, which is the same whichever way the app gets it. */
export const windowOf = lazyFor((state: WindowState): unknown => new Window(state));
