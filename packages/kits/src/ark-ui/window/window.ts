import { windowStateError } from '@stagesim/ability-runtime';
import { isFunction, lazyFor, PlatformObject } from '@stagesim/kernel';
import { enumOf } from '@stagesim/sdk';
import { asyncCalls, booleanArg, defineMethod, numberArg, stringArg, ZERO_ERROR } from '../../system/support/calls.ts';
import { backgroundColor, SETTERS } from './setters.ts';
import type { Surface } from './window-state.ts';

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
  readonly #surface: Surface;

  static {
    for (const [setter, ...names] of SETTERS) {
      for (const name of names) {
        defineMethod(Window.prototype, name, (self, args) => self.#later(name, args, setter(args)));
      }
    }
  }

  constructor(surface: Surface) {
    super();
    this.#surface = surface;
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

  getProperties(...args: unknown[]): unknown {
    return this.#later('getProperties', args, () => this.getWindowProperties());
  }

  getWindowAvoidArea(type: unknown): object {
    return this.#live.avoidArea(numberArg(type));
  }

  getAvoidArea(type: unknown, ...rest: unknown[]): unknown {
    return this.#later('getAvoidArea', rest, (surface) => surface.avoidArea(numberArg(type)));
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
    this.#live.properties.isLayoutFullScreen = booleanArg(isEnabled);
  }

  getImmersiveModeEnabledState(): boolean {
    return this.#live.properties.isLayoutFullScreen;
  }

  setWindowBackgroundColor(color: unknown): void {
    const set = backgroundColor([color]);
    // The colour belongs to the content.
    if (!this.#live.content) throw windowStateError();
    set(this.#live);
  }

  isWindowShowing(): boolean {
    return this.#live.isVisible;
  }

  isShowing(...args: unknown[]): unknown {
    return this.#later('isShowing', args, ({ isVisible }) => isVisible);
  }

  isFocused(): boolean {
    return this.#live.isFocused;
  }

  on(type: unknown, callback: unknown): void {
    const { listeners, process } = this.#live;
    if (KNOWN_EVENTS.includes(stringArg(type))) listeners.add(type, callback);
    else process.platform.reportUnsimulated(`${Window.api}.on('${type}')`);
  }

  off(type: unknown, callback?: unknown): void {
    this.#surface.listeners.remove(stringArg(type), callback);
  }

  get #live(): Surface {
    if (this.#surface.isDestroyed) throw windowStateError();
    return this.#surface;
  }

  #later(api: string, args: unknown[], work: (surface: Surface) => unknown): unknown {
    return asyncCalls(this.#surface.process.realm, ZERO_ERROR)(api, args, () => work(this.#live));
  }

  #load(api: string, page: unknown, byName: boolean, rest: unknown[]): unknown {
    const storage = isFunction(rest[0]) ? undefined : (rest[0] ?? undefined);
    return this.#surface.loadContent(api, { page: stringArg(page), byName, storage }, rest.find(isFunction));
  }
}

/** The app's `Window` object, which is the same whichever way the app gets it. */
export const windowOf = lazyFor((surface: Surface): unknown => new Window(surface));
