import { PlatformObject } from '@stagesim/kernel';
import { descriptive, globalKind } from '@stagesim/sdk';
import { controllerClasses } from './components/controllers.ts';
import { createUnits, UNIT_FUNCTIONS } from './configuration/units.ts';
import { NavPathInfo, pathStackClassOf } from './navigation/path-stack.ts';
import { showAlert } from './overlays/choices.ts';
import { createDialogControllerClass } from './overlays/custom-dialog.ts';
import { stateDecorators } from './state/decorators.ts';
import { createEnvironment } from './storage/environment.ts';
import { createPersistentStorage } from './storage/persistent-storage.ts';
import { createAppStorage, createLocalStorageClass } from './storage/storage-v1.ts';
import { createEnvDecorator } from './structs/env-decorator.ts';
import { structFieldsOf } from './structs/fields.ts';
import { DESCRIPTIVE_GLOBALS } from './styles/descriptive.ts';
import { createLoweringApi } from './syntax/lowering-api.ts';
import { animateTo } from './tree/animations.ts';
import type { UiRuntime } from './tree/runtime.ts';
import { createComponent } from './values/recorder.ts';

type GlobalFactory = (ui: UiRuntime) => unknown;

/** Like components, these only describe something to the component that they are given to. */
const LOOPS_AND_GESTURES = [
  ...['ForEach', 'LazyForEach', 'Repeat'],
  ...[
    'TapGesture',
    'LongPressGesture',
    'PanGesture',
    'PinchGesture',
    'RotationGesture',
    'SwipeGesture',
    'GestureGroup',
  ],
];

class WrappedBuilder extends PlatformObject {
  readonly builder: unknown;

  constructor(builder: unknown) {
    super();
    this.builder = builder;
  }
}

class MutableBuilder extends WrappedBuilder {}

const animate: GlobalFactory = (ui) => (options: unknown, change: unknown) => animateTo(ui, options, change);

const alert =
  (type: string): GlobalFactory =>
  (ui) => ({ show: (options: unknown) => showAlert(ui.requireWindow(`${type}.show`), type, options) });

const factories = new Map<string, GlobalFactory>([
  ...Object.entries<GlobalFactory>({
    __ui: createLoweringApi,
    AppStorage: createAppStorage,
    LocalStorage: createLocalStorageClass,
    PersistentStorage: createPersistentStorage,
    Environment: createEnvironment,
    NavPathStack: pathStackClassOf,
    CustomDialogController: createDialogControllerClass,
    AlertDialog: alert('AlertDialog'),
    ActionSheet: alert('ActionSheet'),
    Env: createEnvDecorator,
    animateTo: animate,
    animateToImmediately: animate,
    wrapBuilder: () => (builder: unknown) => new WrappedBuilder(builder),
    mutableBuilder: () => (builder: unknown) => new MutableBuilder(builder),
    getContext: (ui) => (component: unknown) =>
      (structFieldsOf(component)?.node?.window ?? ui.requireWindow('getContext'))?.context,
  }),
  ...Object.entries({ ...controllerClasses, NavPathInfo, WrappedBuilder, MutableBuilder }).map(
    ([name, value]): [string, GlobalFactory] => [name, () => value],
  ),
  ...Object.entries(stateDecorators).map(([name, create]): [string, GlobalFactory] => [
    name,
    (ui) => create(ui.state),
  ]),
  ...DESCRIPTIVE_GLOBALS.map((name): [string, GlobalFactory] => [
    name,
    (ui) => descriptive(ui.process, name),
  ]),
  ...UNIT_FUNCTIONS.map((name): [string, GlobalFactory] => [name, (ui) => createUnits(ui)[name]]),
]);

/** What makes ArkUI's global of that name, if we have one. The SDK's others are enums or stand-ins. */
export function globalFactory(name: string): GlobalFactory | undefined {
  const isComponent = (): boolean => LOOPS_AND_GESTURES.includes(name) || globalKind(name) === 'component';
  return factories.get(name) ?? (isComponent() ? ({ realm }) => createComponent(realm, name) : undefined);
}
