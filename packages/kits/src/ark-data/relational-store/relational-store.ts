import { posix } from 'node:path';
import { type AppProcess, perProcess } from '@stagesim/ability-runtime';
import { isRecord, type ModuleExports } from '@stagesim/kernel';
import { type ApiFunction, bindApis, defineApis } from '@stagesim/sdk';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { FileNode } from '../../core-file-kit/sandbox/nodes.ts';
import { badParameter } from '../arguments.ts';
import { SQL_API } from './call-order.ts';
import { type DatabaseOptions, OpenDatabase } from './database.ts';
import { rdbError } from './errors.ts';
import { databasePath } from './paths.ts';
import { predicatesClass } from './predicates.ts';
import { RdbStore } from './rdb-store.ts';

const SECURITY_LEVELS: readonly unknown[] = [1, 2, 3, 4];
const UNSIMULATED_OPTIONS = ['dataGroupId', 'vector', 'pluginLibs', 'tokenizer', 'cryptoParam'];

const databasesOf = perProcess(() => new Map<string, OpenDatabase>());

/** Whether each database file was first opened with `encrypt`. On a device the data service remembers it. */
const encryptionOf = new WeakMap<FileNode, boolean>();

function readConfig({ platform }: AppProcess, context: unknown, config: unknown): DatabaseOptions {
  if (!isRecord(config)) throw badParameter('config', 'a StoreConfig');
  for (const option of UNSIMULATED_OPTIONS.filter((name) => config[name])) {
    platform.reportUnsimulated(`@ohos.data.relationalStore.StoreConfig.${option}`);
  }
  if (config.persist === false) platform.reportUnsimulated('@ohos.data.relationalStore.StoreConfig.persist');
  return {
    path: databasePath(context, config),
    // A database under `rootDir` is always opened for reading only.
    isReadOnly: Boolean(config.isReadOnly || config.rootDir),
    encrypt: Boolean(config.encrypt),
    securityLevel: config.securityLevel,
  };
}

// Follows RdbStoreManager::GetRdbStore in distributeddatamgr_relational_store, rdb_store_manager.cpp.
function openStore(process: AppProcess, options: DatabaseOptions): RdbStore {
  const database = cachedDatabase(process, options);
  keepFirstEncryption(process, options);
  return new RdbStore(database);
}

/** Of the options that are simulated, only the security level makes a configuration differ. */
function cachedDatabase(process: AppProcess, options: DatabaseOptions): OpenDatabase {
  const databases = databasesOf(process);
  const open = databases.get(options.path);
  if (open?.connection.isOpen) {
    if (open.options.securityLevel === options.securityLevel) return open;
    if (open.options.refusesChanges || options.refusesChanges) throw rdbError('configChanged');
  }
  if (!options.isReadOnly) sandboxOf(process).ensureDirectory(posix.dirname(options.path));
  const database = new OpenDatabase(process, options);
  databases.set(options.path, database);
  return database;
}

/** A changed `encrypt` is no error: RdbStoreManager::IsConfigInvalidChanged puts back the first value. */
function keepFirstEncryption(process: AppProcess, { path, encrypt }: DatabaseOptions): void {
  const file = sandboxOf(process).find(path);
  if (!(file instanceof FileNode)) return;
  if (!encryptionOf.has(file)) encryptionOf.set(file, encrypt);
  if (!encrypt || encryptionOf.get(file)) return;
  process.realm.diagnoseOnce({
    severity: 'warning',
    code: 'RDB_ENCRYPT_IGNORED',
    message: `${posix.basename(path)} was first opened without encrypt, so it stays unencrypted.`,
    remedy: 'Give encrypt: true wherever the store is opened, or copy its rows into a new encrypted store.',
  });
}

/** What the module has in common with the older `@ohos.data.rdb`. They differ in how they open a store. */
function sharedExports(process: AppProcess, owner: string, getRdbStore: ApiFunction): ModuleExports {
  const apis = defineApis(SQL_API, {
    getRdbStore,
    deleteRdbStore(context, config) {
      const path = databasePath(context, config);
      const sandbox = sandboxOf(process);
      databasesOf(process).get(path)?.close();
      if (sandbox.find(path)) sandbox.remove(path);
    },
  });
  return { ...bindApis(process, owner, apis), RdbPredicates: predicatesClass(process.realm) };
}

export function relationalStore(process: AppProcess): ModuleExports {
  const getStore = (context: unknown, config: unknown, refusesChanges: boolean): RdbStore => {
    const options = readConfig(process, context, config);
    if (!SECURITY_LEVELS.includes(options.securityLevel))
      throw badParameter('securityLevel', 'a SecurityLevel');
    return openStore(process, { ...options, refusesChanges });
  };
  return {
    ...sharedExports(process, 'relationalStore', (context, config) => getStore(context, config, false)),
    getRdbStoreSync: (context: unknown, config: unknown) => getStore(context, config, true),
  };
}

export function legacyRdb(process: AppProcess): ModuleExports {
  return sharedExports(process, 'rdb', (context, config, version) => {
    const store = openStore(process, readConfig(process, context, config));
    if (typeof version === 'number' && version > 0) store.version = version;
    return store;
  });
}
