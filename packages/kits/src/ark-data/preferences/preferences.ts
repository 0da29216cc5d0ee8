// Follows PreferencesProxy in distributeddatamgr_preferences, napi_preferences.cpp.
import { type AppProcess, perApp, perProcess } from '@stagesim/ability-runtime';
import { getOrCreate, isRecord, type ModuleExports } from '@stagesim/kernel';
import { type ApiStyle, bindApis, defineApis, string } from '@stagesim/sdk';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { reportLossAtExit } from '../../core-file-kit/sandbox/lost-data.ts';
import { badParameter, contextDirectory, fileName, nonEmptyString } from '../arguments.ts';
import { OpenPreferences } from './open-preferences.ts';
import { toStoredValue } from './stored-values.ts';

const PREFERENCES_API: ApiStyle = { ordering: 'preferences', callbackIsLast: true, sync: true };
const StorageType = { XML: 0, GSKV: 1 } as const;

/** Both limits count bytes of UTF-8. */
interface Limits {
  readonly MAX_KEY_LENGTH: number;
  readonly MAX_VALUE_LENGTH: number;
}

const LIMITS_RAISED_IN = 12;
const EARLY_LIMITS: Limits = { MAX_KEY_LENGTH: 80, MAX_VALUE_LENGTH: 8192 };
const LIMITS: Limits = { MAX_KEY_LENGTH: 1024, MAX_VALUE_LENGTH: 16 * 1024 * 1024 };

const limitsOf = ({ apiLevel }: AppProcess): Limits => (apiLevel < LIMITS_RAISED_IN ? EARLY_LIMITS : LIMITS);

/** The preferences that the app's running processes have open, including those removed from the cache. */
const openPreferencesOf = perApp(() => new Set<OpenPreferences>());

/** The `Preferences` objects of a process, by path. */
const cacheOf = perProcess((process) => {
  const openFiles = openPreferencesOf(process.app);
  reportLossAtExit(process, () => {
    const own = [...openFiles].filter((file) => file.process === process);
    for (const file of own) openFiles.delete(file);
    return own.flatMap((file) => file.losses());
  });
  return new Map<string, object>();
});

function openFile(process: AppProcess, path: string, savesAtOnce: boolean): OpenPreferences {
  const openFiles = openPreferencesOf(process.app);
  const file = new OpenPreferences(process, path, savesAtOnce, (keys) => {
    for (const other of openFiles) {
      if (other.path === path) other.observers.notifyKeys('multiProcessChange', keys);
    }
  });
  openFiles.add(file);
  return file;
}

/** The app's `Preferences` object. */
function createPreferences(file: OpenPreferences): object {
  const { process } = file;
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
    get: (key, fallback) => file.get(readKey(key)) ?? fallback,
    getAll: () => file.getAll(),
    has: (key) => file.get(readKey(key)) !== undefined,
    put: (key, value) => file.put(nonEmptyString('key', readKey(key)), readValue(value)),
    delete: (key) => file.delete(readKey(key)),
    clear: () => file.clear(),
    flush: () => file.flush(),
  });
  return process.realm.adopt({
    ...bindApis(process, 'Preferences', apis),
    on: (type: unknown, ...args: unknown[]) => file.observers.add(type, args),
    off: (type: unknown, ...args: unknown[]) => file.observers.remove(type, args),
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
      return getOrCreate(cache, path, () => createPreferences(openFile(process, path, savesAtOnce)));
    },
    removePreferencesFromCache: (context, options) => void cache.delete(pathOf(context, options)),
    deletePreferences(context, options) {
      const path = pathOf(context, options);
      const openFiles = openPreferencesOf(process.app);
      cache.delete(path);
      for (const file of openFiles) {
        if (file.path === path && file.process === process) openFiles.delete(file);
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
