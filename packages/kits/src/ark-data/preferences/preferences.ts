import type { AppProcess } from '@stagesim/ability-runtime';
import { perApp, perProcess } from '@stagesim/ability-runtime';
import { isRecord, type ModuleExports } from '@stagesim/kernel';
import { badParameter, contextDirectory, inBothForms, nonEmptyString, reportLossAtExit } from '../arguments.ts';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { PreferencesStore } from './store.ts';
import { toStoredValue } from './stored-values.ts';

const StorageType = { XML: 0, GSKV: 1 } as const;

/** In bytes of UTF-8. */
interface Limits {
  readonly MAX_KEY_LENGTH: number;
  readonly MAX_VALUE_LENGTH: number;
}

const LIMITS_RAISED_IN = 12;
const EARLY_LIMITS: Limits = { MAX_KEY_LENGTH: 80, MAX_VALUE_LENGTH: 8192 };
const LIMITS: Limits = { MAX_KEY_LENGTH: 1024, MAX_VALUE_LENGTH: 16 * 1024 * 1024 };

const limitsOf = ({ apiLevel }: AppProcess): Limits => (apiLevel < LIMITS_RAISED_IN ? EARLY_LIMITS : LIMITS);

/** Those of all the app's live processes, also the ones that have left a cache. */
const liveStores = perApp(() => new Set<PreferencesStore>());

/** The `Preferences` objects of a process, by path. */
const cacheOf = perProcess((process) => {
  const stores = liveStores(process.app);
  reportLossAtExit(process, () => {
    const own = [...stores].filter((store) => store.process === process);
    for (const store of own) stores.delete(store);
    return own.flatMap((store) => store.losses());
  });
  return new Map<string, object>();
});

function openStore(process: AppProcess, path: string, savesAtOnce: boolean): PreferencesStore {
  const stores = liveStores(process.app);
  const store = new PreferencesStore(process, path, savesAtOnce, (keys) => {
    for (const other of stores) {
      if (other.path === path) other.observers.notifyKeys('multiProcessChange', keys);
    }
  });
  stores.add(store);
  return store;
}

function createPreferences(store: PreferencesStore): object {
  const { realm } = store.process;
  const { MAX_KEY_LENGTH, MAX_VALUE_LENGTH } = limitsOf(store.process);
  const readKey = (key: unknown): string => {
    if (typeof key !== 'string') throw badParameter('key', 'a string');
    if (Buffer.byteLength(key) > MAX_KEY_LENGTH) throw badParameter('key', `at most ${MAX_KEY_LENGTH} bytes`);
    return key;
  };
  const readValue = (value: unknown): unknown => {
    const stored = toStoredValue(value);
    if (stored === undefined) throw badParameter('value', 'a ValueType');
    if (typeof stored === 'string' && Buffer.byteLength(stored) > MAX_VALUE_LENGTH) {
      throw badParameter('value', `at most ${MAX_VALUE_LENGTH} bytes`);
    }
    return stored;
  };

  return realm.adopt({
    ...inBothForms(realm, 'Preferences', {
      // The SDK says that a value of another type gives the default. A device returns it all the same.
      get: (key, fallback) => store.get(readKey(key)) ?? fallback,
      getAll: () => store.getAll(),
      has: (key) => store.get(readKey(key)) !== undefined,
      put: (key, value) => store.put(nonEmptyString('key', readKey(key)), readValue(value)),
      delete: (key) => store.delete(readKey(key)),
      clear: () => store.clear(),
      flush: () => store.flush(),
    }),
    on: (type: unknown, ...args: unknown[]) => store.observers.add(type, args),
    off: (type: unknown, ...args: unknown[]) => store.observers.remove(type, args),
  });
}

/** Also serves `sendablePreferences`, which reads and writes the same files. */
export function preferences(process: AppProcess): ModuleExports {
  const cache = cacheOf(process);
  const pathOf = (context: unknown, options: unknown): string => {
    const directory = contextDirectory(context, 'preferencesDir');
    const name = nonEmptyString('name', isRecord(options) ? options.name : options);
    if (name.includes('/')) throw badParameter('name', 'a file name without a path');
    if (isRecord(options) && options.dataGroupId) {
      process.platform.reportUnsimulated('@ohos.data.preferences.Options.dataGroupId');
    }
    return `${directory}/${name}`;
  };

  const { deletePreferencesSync: _notInTheSdk, ...functions } = inBothForms(process.realm, 'preferences', {
    getPreferences(context, options) {
      const path = pathOf(context, options);
      const savesAtOnce = isRecord(options) && options.storageType === StorageType.GSKV;
      if (!cache.has(path)) cache.set(path, createPreferences(openStore(process, path, savesAtOnce)));
      return cache.get(path);
    },
    removePreferencesFromCache: (context, options) => void cache.delete(pathOf(context, options)),
    deletePreferences(context, options) {
      const path = pathOf(context, options);
      const stores = liveStores(process.app);
      cache.delete(path);
      for (const store of stores) {
        if (store.path === path && store.process === process) stores.delete(store);
      }
      if (sandboxOf(process).find(path)) sandboxOf(process).remove(path);
    },
  });
  return {
    ...functions,
    ...limitsOf(process),
    isStorageTypeSupported: (type: unknown) => type === StorageType.XML || type === StorageType.GSKV,
  };
}
