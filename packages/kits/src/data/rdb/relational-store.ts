import { posix } from 'node:path';
import type { AppProcess } from '@stagesim/ability-runtime';
import { attached, isRecord, type ModuleExports } from '@stagesim/kernel';
import { badParameter, callAsync, inBothForms, type Operation } from '../calls.ts';
import { sandboxOf } from '../sandbox/app-sandbox.ts';
import { type DatabaseOptions, OpenDatabase } from './database.ts';
import { rdbError } from './errors.ts';
import { databasePath } from './paths.ts';
import { predicatesClass } from './predicates.ts';
import { RdbStore } from './rdb-store.ts';

const SECURITY_LEVELS: readonly unknown[] = [1, 2, 3, 4];
const UNSIMULATED_OPTIONS = ['dataGroupId', 'vector', 'pluginLibs', 'tokenizer'];

const databasesOf = attached((_process: AppProcess) => new Map<string, OpenDatabase>());

function readConfig({ platform }: AppProcess, context: unknown, config: unknown): DatabaseOptions {
  if (!isRecord(config)) throw badParameter('config', 'a StoreConfig');
  for (const option of UNSIMULATED_OPTIONS.filter((name) => config[name])) {
    platform.reportUnsimulated(`@ohos.data.relationalStore.StoreConfig.${option}`);
  }
  return {
    path: databasePath(context, config),
    // A database under `rootDir` is always opened for reading only.
    isReadOnly: Boolean(config.isReadOnly || config.rootDir),
    encrypt: Boolean(config.encrypt),
    securityLevel: config.securityLevel,
  };
}

function openStore(process: AppProcess, options: DatabaseOptions): RdbStore {
  const databases = databasesOf(process);
  const open = databases.get(options.path);
  if (open?.connection.isOpen) {
    const { encrypt, isReadOnly } = open.options;
    if (encrypt !== options.encrypt || isReadOnly !== options.isReadOnly) throw rdbError('configChanged');
    return new RdbStore(open);
  }
  if (!options.isReadOnly) sandboxOf(process).ensureDirectory(posix.dirname(options.path));
  const database = new OpenDatabase(process, options);
  databases.set(options.path, database);
  return new RdbStore(database);
}

/** What the module and its forerunner, `@ohos.data.rdb`, have in common. */
function sharedExports(process: AppProcess): ModuleExports {
  const deleteStore: Operation = (context, config) => {
    const path = databasePath(context, config);
    const sandbox = sandboxOf(process);
    databasesOf(process).get(path)?.close();
    if (sandbox.find(path)) sandbox.remove(path);
  };
  return {
    RdbPredicates: predicatesClass(process.realm),
    deleteRdbStore: (...args: unknown[]) => callAsync(process.realm, 'deleteRdbStore', args, deleteStore),
  };
}

export function relationalStore(process: AppProcess): ModuleExports {
  return {
    ...sharedExports(process),
    ...inBothForms(process.realm, 'relationalStore', {
      getRdbStore(context, config) {
        const options = readConfig(process, context, config);
        if (!SECURITY_LEVELS.includes(options.securityLevel)) {
          throw badParameter('securityLevel', 'a SecurityLevel');
        }
        return openStore(process, options);
      },
    }),
  };
}

export function legacyRdb(process: AppProcess): ModuleExports {
  const getStore: Operation = (context, config, version) => {
    const store = openStore(process, readConfig(process, context, config));
    if (typeof version === 'number' && version > 0) store.version = version;
    return store;
  };
  return {
    ...sharedExports(process),
    getRdbStore: (...args: unknown[]) => callAsync(process.realm, 'rdb.getRdbStore', args, getStore),
  };
}
