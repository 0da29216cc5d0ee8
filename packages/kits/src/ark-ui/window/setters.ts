import { isRecord } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { parseColor } from '../../localization-kit/resource-manager/values.ts';
import { booleanArg, numberArg, stringArg } from '../../system/support/calls.ts';
import { requirePermission } from '../../system/support/permissions.ts';
import { orientationName } from './orientation.ts';
import type { Surface } from './window-state.ts';

/** Checks a call's arguments, which throws at once, and gives the change, whose failure is answered later. */
type Setter = (args: unknown[]) => (surface: Surface) => void;

type Flag = Exclude<keyof Surface['properties'], 'brightness'>;

const ALPHA_UNIT = 0x1000000;

const flag =
  (name: Flag): Setter =>
  ([value]) => {
    const isOn = booleanArg(value);
    return ({ properties }) => {
      properties[name] = isOn;
    };
  };

const bars =
  (read: (args: unknown[]) => Partial<Surface['bars']>): Setter =>
  (args) => {
    const change = read(args);
    return (surface) => {
      Object.assign(surface.bars, change);
      surface.announceGeometry();
    };
  };

const enabledBars = bars(([names]) => {
  if (!Array.isArray(names)) throw parameterError();
  const navigation = names.includes('navigation');
  return { status: names.includes('status'), navigation, navigationIndicator: navigation };
});

const specificBar = bars(([name, isOn]) => {
  if (!['status', 'navigation', 'navigationIndicator'].includes(stringArg(name))) throw parameterError();
  return { [stringArg(name)]: booleanArg(isOn) };
});

const fullScreen: Setter = ([value]) => {
  const isOn = booleanArg(value);
  const setBars = enabledBars([isOn ? [] : ['status', 'navigation']]);
  return (surface) => {
    Object.assign(surface.properties, { isFullScreen: isOn, isLayoutFullScreen: isOn });
    setBars(surface);
  };
};

const barProperties: Setter = ([given]) => {
  if (!isRecord(given)) throw parameterError();
  return ({ barProperties: properties }) => {
    for (const key of Object.keys(properties)) properties[key] = given[key] ?? properties[key];
  };
};

const brightness: Setter = ([value]) => {
  const level = numberArg(value);
  return ({ properties }) => {
    if (level !== -1 && !(level >= 0 && level <= 1)) throw parameterError();
    properties.brightness = level;
  };
};

const privacyMode: Setter = (args) => {
  const set = flag('isPrivacyMode')(args);
  return (surface) => {
    requirePermission(surface.process, 'ohos.permission.PRIVACY_WINDOW', 'setWindowPrivacyMode');
    set(surface);
  };
};

const orientation: Setter = ([value]) => {
  if (orientationName(value) === undefined) throw parameterError();
  return (surface) => surface.setOrientation(numberArg(value));
};

const move: Setter = ([x, y]) => {
  const place = { left: Math.trunc(numberArg(x)), top: Math.trunc(numberArg(y)) };
  return (surface) => surface.place(place);
};

const resize: Setter = ([width, height]) => {
  const size = { width: Math.trunc(numberArg(width)), height: Math.trunc(numberArg(height)) };
  if (size.width <= 0 || size.height <= 0) throw parameterError();
  return (surface) => surface.place(size);
};

export const backgroundColor: Setter = ([value]) => {
  // Anything but a string is a ColorMetrics, which is taken as opaque.
  const color = isRecord(value) ? ALPHA_UNIT : parseColor(stringArg(value));
  if (color === undefined) throw parameterError();
  return ({ properties }) => {
    properties.isTransparent = color < ALPHA_UNIT;
  };
};

const show: Setter = () => (surface) => surface.show();
const destroy: Setter = () => (surface) => surface.destroy();

/** The asynchronous methods of `Window` that change it, under today's name and the older ones. */
export const SETTERS: readonly (readonly [Setter, ...names: string[]])[] = [
  [flag('isLayoutFullScreen'), 'setWindowLayoutFullScreen', 'setLayoutFullScreen'],
  [flag('isKeepScreenOn'), 'setWindowKeepScreenOn', 'setKeepScreenOn'],
  [flag('focusable'), 'setWindowFocusable', 'setFocusable'],
  [flag('touchable'), 'setWindowTouchable', 'setTouchable'],
  [privacyMode, 'setWindowPrivacyMode', 'setPrivacyMode'],
  [brightness, 'setWindowBrightness', 'setBrightness'],
  [enabledBars, 'setWindowSystemBarEnable', 'setSystemBarEnable'],
  [specificBar, 'setSpecificSystemBarEnabled'],
  [barProperties, 'setWindowSystemBarProperties', 'setSystemBarProperties'],
  [fullScreen, 'setFullScreen'],
  [backgroundColor, 'setBackgroundColor'],
  [orientation, 'setPreferredOrientation'],
  [move, 'moveWindowTo', 'moveWindowToAsync', 'moveTo'],
  [resize, 'resize', 'resizeAsync', 'resetSize'],
  [show, 'showWindow', 'show'],
  [destroy, 'destroyWindow', 'destroy'],
  [() => (surface) => surface.minimize(), 'minimize'],
];
