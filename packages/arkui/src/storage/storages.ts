import { defineValue, isRecord, PlatformObject } from '@stagesim/kernel';
import type { UiRuntime } from '../runtime.ts';
import type { Store } from './store.ts';

type Methods = Record<string, (...args: never[]) => unknown>;

const STORE_METHODS = [
  ...(['has', 'get', 'set', 'setOrCreate', 'keys', 'size', 'delete', 'clear'] as const),
  ...(['ref', 'link', 'prop', 'setAndRef', 'setAndLink', 'setAndProp'] as const),
];

const stores = new WeakMap<object, Store>();

/** The store of an app's LocalStorage, or `undefined` for any other value. */
export function storeOf(storage: unknown): Store | undefined {
  return stores.get(storage as object);
}

/** Adds the names of API 9 and earlier, such as `SetOrCreate`. */
export function withOldNames(methods: Methods): Methods {
  const capitalised = Object.entries(methods).map(([name, method]) => [
    name.charAt(0).toUpperCase() + name.slice(1),
    method,
  ]);
  return { ...methods, ...Object.fromEntries(capitalised) };
}

export function createAppStorage({ appStorage: store }: UiRuntime): object {
  const methods: Methods = Object.fromEntries(STORE_METHODS.map((name) => [name, store[name].bind(store)]));
  return {
    ...withOldNames({
      ...methods,
      setOrCreate: (key: string, value: unknown) => void store.setOrCreate(key, value),
    }),
    staticClear: () => store.clear(),
    IsMutable: () => true,
  };
}

export function createLocalStorageClass(ui: UiRuntime): unknown {
  class LocalStorage extends PlatformObject {
    constructor(initial?: unknown) {
      super();
      const store = ui.createStore();
      stores.set(this, store);
      for (const [key, value] of Object.entries(isRecord(initial) ? initial : {}))
        store.setOrCreate(key, value);
    }

    /** The one that the ability passed to `loadContent`. */
    static getShared(): unknown {
      return ui.currentWindow?.sharedStorage;
    }

    static GetShared(): unknown {
      return LocalStorage.getShared();
    }
  }
  for (const name of STORE_METHODS) {
    defineValue(LocalStorage.prototype, name, function (this: object, key: string, value: unknown): unknown {
      return storeOf(this)?.[name](key, value);
    });
  }
  return LocalStorage;
}
