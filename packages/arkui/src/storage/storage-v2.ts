import type { InstalledApp } from '@stagesim/ability-runtime';
import { attached, isFunction, type ModuleExports, reportError } from '@stagesim/kernel';
import type { UiRuntime } from '../runtime.ts';
import { Reaction } from '../state/reaction.ts';
import { createUiUtils } from '../state/ui-utils.ts';
import { declareType, deserialise, restoreInto, serialise } from './serialise.ts';

const diskOf = attached((_app: InstalledApp) => new Map<string, string>());

/** A key is given as a string, or as the class whose name it is. */
const keyOf = (keyOrType: unknown): string => (isFunction(keyOrType) ? keyOrType.name : String(keyOrType));

/** `connect(type, key?, creator?)` and `connect(type, creator)`. */
function readConnection(type: unknown, rest: unknown[]): { key: string; create: () => object } {
  const key = keyOf(typeof rest[0] === 'string' ? rest[0] : type);
  const creator = rest.find(isFunction);
  const create = (): object => {
    if (!creator)
      throw new Error(`The default creator should be function when first connect the key '${key}'`);
    return creator() as object;
  };
  return { key, create };
}

function checkType(key: string, value: object, type: unknown): object {
  if (isFunction(type) && value instanceof type) return value;
  throw new Error(`The type mismatches when use the key '${key}' in storage`);
}

function createAppStorageV2(): object {
  const values = new Map<string, object>();
  return {
    connect(type: unknown, ...rest: unknown[]): object {
      const { key, create } = readConnection(type, rest);
      const value = checkType(key, values.get(key) ?? create(), type);
      values.set(key, value);
      return value;
    },
    remove: (keyOrType: unknown) => void values.delete(keyOf(keyOrType)),
    keys: () => [...values.keys()],
  };
}

function createPersistenceV2({ process, realm, state }: UiRuntime): object {
  const disk = diskOf(process.app);
  const connected = new Map<string, { value: object; reaction: Reaction }>();
  let onError: unknown;

  function save(key: string): void {
    const entry = connected.get(key);
    try {
      if (entry)
        disk.set(
          key,
          entry.reaction.watch(() => serialise(entry.value)),
        );
    } catch (error) {
      if (!isFunction(onError)) throw error;
      realm.call(onError, undefined, key, 'serialization', reportError(error).message);
    }
  }

  function connect(type: unknown, ...rest: unknown[]): object {
    const { key, create } = readConnection(type, rest);
    const value = checkType(key, connected.get(key)?.value ?? create(), type);
    if (connected.has(key)) return value;
    const stored = disk.get(key);
    if (stored !== undefined) restoreInto(value, deserialise(realm, stored));
    connected.set(key, { value, reaction: new Reaction(state, () => save(key)) });
    save(key);
    return value;
  }

  return {
    connect,
    globalConnect: ({ type, key, defaultCreator }: ModuleExports) => connect(type, key, defaultCreator),
    save: (keyOrType: unknown) => save(keyOf(keyOrType)),
    remove(keyOrType: unknown): void {
      const key = keyOf(keyOrType);
      connected.get(key)?.reaction.stop();
      connected.delete(key);
      disk.delete(key);
    },
    keys: () => [...disk.keys()],
    notifyOnError(callback: unknown): void {
      onError = callback;
    },
  };
}

/** `@ohos.arkui.StateManagement` */
export function createStateManagement(ui: UiRuntime): ModuleExports {
  return {
    AppStorageV2: createAppStorageV2(),
    PersistenceV2: createPersistenceV2(ui),
    UIUtils: createUiUtils(ui),
    Type: (type: unknown) => (prototype: object, name: string) => declareType(prototype, name, type),
  };
}
