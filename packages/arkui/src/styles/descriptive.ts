import { defineValue, lazyFor, type ModuleExports } from '@stagesim/kernel';
import { described, descriptive, functionsOf } from '@stagesim/sdk';
import { targetOf } from '../state/proxies.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { optionsOf } from '../values/options.ts';
import { createRecorder } from '../values/recorder.ts';

type AttributeCall = readonly [name: string, args: readonly unknown[]];

const MODIFIERS = '@ohos.arkui.modifier';

/** The global classes that only describe a style or a gesture to the component that they are given to. */
export const DESCRIPTIVE_GLOBALS = [
  ...['SubTabBarStyle', 'BottomTabBarStyle', 'TabBarSymbol', 'Indicator', 'DotIndicator', 'DigitIndicator'],
  ...['TransitionEffect', 'ContentTransitionEffect', 'NumericTextTransition', 'LayoutPolicy'],
  ...['LinearGradient', 'ColorFilter', 'ProgressMask', 'RenderingContextSettings', 'PanGestureOptions'],
  ...['', 'Appear', 'Bounce', 'Disappear', 'Hierarchical', 'Pulse', 'Replace', 'Scale'].map(
    (kind) => `${kind}SymbolEffect`,
  ),
];

/** A module's classes whose names match, each made when it is first imported. */
function lazyClasses(module: string, create: (name: string) => unknown, pattern: RegExp): ModuleExports {
  const getters = functionsOf(module)
    .filter((name) => pattern.test(name))
    .map((name) => [name, { get: () => create(name), enumerable: true }]);
  return Object.defineProperties({}, Object.fromEntries(getters));
}

export function createShapes({ process }: UiRuntime): ModuleExports {
  const module = '@ohos.arkui.shape';
  return lazyClasses(module, (name) => descriptive(process, `${module}.${name}`), /Shape$/);
}

/** `@ohos.matrix4`. All its functions except `transformPoint` give a matrix. */
export function createMatrix4({ process }: UiRuntime): ModuleExports {
  return { default: { ...descriptive(process, '@ohos.matrix4') } };
}

/** `@ohos.arkui.modifier` */
export function createModifiers(ui: UiRuntime): ModuleExports {
  const create = (name: string): unknown =>
    name === 'AttributeUpdater' ? createUpdater(ui) : createModifier(ui, name);
  return lazyClasses(MODIFIERS, create, /(Modifier|Updater)$/);
}

/** Repeats recorded attribute calls on `target`. */
function replay(ui: UiRuntime, calls: Iterable<AttributeCall>, target: unknown): void {
  for (const [name, args] of calls) ui.apply(optionsOf(target)[name], target, ...args);
}

function createModifier(ui: UiRuntime, name: string): unknown {
  const Modifier = descriptive(ui.process, `${MODIFIERS}.${name}`);
  function applyNormalAttribute(this: object, attributes: unknown): void {
    replay(ui, described(this)?.calls ?? [], attributes);
  }
  if (Modifier) defineValue(Modifier.prototype, 'applyNormalAttribute', ui.realm.adopt(applyNormalAttribute));
  return Modifier;
}

/**
 * `AttributeUpdater`. A call on its `attribute` renders the component again, with no state variable of the
 * app.
 */
function createUpdater(ui: UiRuntime): unknown {
  const { realm, state, process } = ui;
  const Updater = descriptive(process, `${MODIFIERS}.AttributeUpdater`);
  const stateOf = lazyFor((_updater: object) => {
    const calls = new Map<string, readonly unknown[]>();
    const changes = state.plainCell(undefined);
    const attribute = createRecorder(realm, (name, args) => {
      calls.set(name, args);
      changes.changed();
    });
    return { calls, changes, attribute, isBound: false };
  });
  const members = realm.adopt({
    get attribute(): unknown {
      const { isBound, attribute } = stateOf(targetOf(this));
      return isBound ? attribute : undefined;
    },
    applyNormalAttribute(attributes: unknown): void {
      const own = stateOf(targetOf(this));
      const isFirst = !own.isBound;
      own.isBound = true;
      if (isFirst) ui.apply(Reflect.get(this, 'initializeModifier'), this, own.attribute);
      own.changes.get();
      replay(ui, own.calls, attributes);
    },
  });
  if (Updater) Object.defineProperties(Updater.prototype, Object.getOwnPropertyDescriptors(members));
  return Updater;
}
