// Follows JsWindow in window_window_manager, js_window.cpp.
import { isRecord } from '@stagesim/kernel';
import {
  type Api,
  type ArgumentCheck,
  boolean,
  fieldsOf,
  number,
  parameterError,
  parseHexColor,
  string,
} from '@stagesim/sdk';
import { orientationName } from './orientation.ts';
import type { WindowState } from './window-state.ts';

/** A method that changes a window. What `checks` throw is thrown at once; what `apply` throws is the result. */
interface Setter {
  readonly checks: Api['args'];
  apply(state: WindowState, ...args: unknown[]): void;
}

/** Gives `apply` the types that the checks give. */
function setter<Args extends unknown[]>(
  checks: Api<Args>['args'],
  apply: (state: WindowState, ...args: Args) => void,
): Setter {
  return { checks, apply } as Setter;
}

const BAR_NAMES = ['status', 'navigation', 'navigationIndicator'];
/** As 0xAARRGGBB, every colour below this one is fully transparent. */
const LOWEST_ALPHA = 0x1000000;

function valid<Value>(value: Value, isValid: boolean): Value {
  if (!isValid) throw parameterError();
  return value;
}

const list = (value: unknown): unknown[] => valid(value as unknown[], Array.isArray(value));
const record = (value: unknown): Record<string, unknown> => valid(fieldsOf(value), isRecord(value));
const barName = (value: unknown): string => valid(string(value), BAR_NAMES.includes(string(value)));
const orientation = (value: unknown): number => valid(number(value), orientationName(value) !== undefined);
const pixels = (value: unknown): number => Math.trunc(number(value));

function length(value: unknown): number {
  if (pixels(value) <= 0) throw parameterError();
  return pixels(value);
}

/** Checks a colour, and tells whether it is fully transparent. A `ColorMetrics` object counts as opaque. */
export function isTransparent(value: unknown): boolean {
  const color = isRecord(value) ? LOWEST_ALPHA : parseHexColor(string(value).trim());
  if (color === undefined) throw parameterError();
  return color < LOWEST_ALPHA;
}

type Flag = Exclude<keyof WindowState['properties'], 'brightness'>;

const flag = (name: Flag, check: ArgumentCheck<boolean> = boolean): Setter =>
  setter([check], ({ properties }, isOn) => {
    properties[name] = isOn;
  });

function showBars(state: WindowState, change: Partial<WindowState['bars']>): void {
  Object.assign(state.bars, change);
  state.notifyOfGeometry();
}

const enabledBars = setter([list], (state, names) => {
  const navigation = names.includes('navigation');
  showBars(state, { status: names.includes('status'), navigation, navigationIndicator: navigation });
});

const specificBar = setter([barName, boolean], (state, name, isOn) => showBars(state, { [name]: isOn }));

const fullScreen = setter([boolean], (state, isOn) => {
  Object.assign(state.properties, { isFullScreen: isOn, isLayoutFullScreen: isOn });
  showBars(state, { status: !isOn, navigation: !isOn, navigationIndicator: !isOn });
});

const barProperties = setter([record], ({ barProperties: properties }, given) => {
  for (const key of Object.keys(properties)) properties[key] = given[key] ?? properties[key];
});

const brightness = setter([number], ({ properties }, level) => {
  properties.brightness = valid(level, level === -1 || (level >= 0 && level <= 1));
});

const privacyMode = setter([boolean], ({ process, properties }, isOn) => {
  process.access.requirePermission('ohos.permission.PRIVACY_WINDOW', 'setWindowPrivacyMode');
  properties.isPrivacyMode = isOn;
});

const move = setter([pixels, pixels], (state, left, top) => state.setRect({ left, top }));
const resize = setter([length, length], (state, width, height) => state.setRect({ width, height }));

/** The asynchronous methods of `Window` that change it, under today's name and the older ones. */
export const SETTERS: readonly (readonly [Setter, ...names: string[]])[] = [
  [flag('isLayoutFullScreen'), 'setWindowLayoutFullScreen', 'setLayoutFullScreen'],
  [flag('isKeepScreenOn'), 'setWindowKeepScreenOn', 'setKeepScreenOn'],
  [flag('focusable'), 'setWindowFocusable', 'setFocusable'],
  [flag('touchable'), 'setWindowTouchable', 'setTouchable'],
  [flag('isTransparent', isTransparent), 'setBackgroundColor'],
  [privacyMode, 'setWindowPrivacyMode', 'setPrivacyMode'],
  [brightness, 'setWindowBrightness', 'setBrightness'],
  [enabledBars, 'setWindowSystemBarEnable', 'setSystemBarEnable'],
  [specificBar, 'setSpecificSystemBarEnabled'],
  [barProperties, 'setWindowSystemBarProperties', 'setSystemBarProperties'],
  [fullScreen, 'setFullScreen'],
  [setter([orientation], (state, value) => state.setOrientation(value)), 'setPreferredOrientation'],
  [move, 'moveWindowTo', 'moveWindowToAsync', 'moveTo'],
  [resize, 'resize', 'resizeAsync', 'resetSize'],
  [setter([], (state) => state.show()), 'showWindow', 'show'],
  [setter([], (state) => state.destroy()), 'destroyWindow', 'destroy'],
  [setter([], (state) => state.minimize()), 'minimize'],
];
