import { type AppProcess, perApp, perProcess } from '@stagesim/ability-runtime';
import { isRecord, type ModuleExports } from '@stagesim/kernel';
import { type ApiStyle, bindApis, defineApis, string } from '@stagesim/sdk';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { reportLossAtExit } from '../../core-file-kit/sandbox/lost-data.ts';
import { badParameter, contextDirectory, fileName, nonEmptyString } from '../arguments.ts';
import { PreferencesStore } from './store.ts';
import { toStoredValue } from './stored-values.ts';

const PREFERENCES_API: ApiStyle = { ordering: 'preferences', callbackIsLast: true, sync: true };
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
  const { process } = store;
  const { MAX_KEY_LENGTH, MAX_VALUE_LENGTH } = limitsOf(process);
  const readKey = (given: unknown): string => {
    const key = string(given, () => badParameter('key', 'a string'));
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

  const apis = defineApis(PREFERENCES_API, {
    // The SDK says that a value of another type gives the default. A device returns it all the same.
    get: (key, fallback) => store.get(readKey(key)) ?? fallback,
    getAll: () => store.getAll(),
    has: (key) => store.get(readKey(key)) !== undefined,
    put: (key, value) => store.put(nonEmptyString('key', readKey(key)), readValue(value)),
    delete: (key) => store.delete(readKey(key)),
    clear: () => store.clear(),
    flush: () => store.flush(),
  });
  return process.realm.adopt({
    ...bindApis(process, 'Preferences', apis),
    on: (type: unknown, ...args: unknown[]) => store.observers.add(type, args),
    off: (type: unknown, ...args: unknown[]) => store.observers.remove(type, args),
  });
}

/** Also serves `sendablePreferences`, which reads and writes the same files. */
export function preferences(process: AppProcess): ModuleExports {
  const cache = cacheOf(process);
  const pathOf = (context: unknown, options: unknown): string => {
    const directory = contextDirectory(context, 'preferencesDir');
    const name = fileName(isRecord(options) ? options.name : options);
    if (isRecord(options) && options.dataGroupId) {
      process.platform.reportUnsimulated('@ohos.data.preferences.Options.dataGroupId');
    }
    return `${directory}/${name}`;
  };

  const apis = defineApis(PREFERENCES_API, {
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
  const { deletePreferencesSync: _notInTheSdk, ...functions } = bindApis(process, 'preferences', apis);
  return {
    ...functions,
    ...limitsOf(process),
    isStorageTypeSupported: (type: unknown) => type === StorageType.XML || type === StorageType.GSKV,
  };
}
