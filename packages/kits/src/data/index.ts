import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { BusinessError } from '@stagesim/sdk';
import { fileio } from './file/fileio.ts';
import { fileuri } from './file/fileuri.ts';
import { fs } from './file/fs.ts';
import { hash } from './file/hash.ts';
import { preferences } from './preferences/preferences.ts';
import { legacyRdb, relationalStore } from './rdb/relational-store.ts';
import { sandboxOf } from './sandbox/app-sandbox.ts';

export { readPreferencesFile, toStoredValue, writePreferencesFile } from './preferences/stored-values.ts';
export { sandboxOf } from './sandbox/app-sandbox.ts';
export { FileNode } from './sandbox/nodes.ts';
export type { Sandbox } from './sandbox/sandbox.ts';

export const dataModules: Record<string, PlatformModule<AppProcess>> = {
  '@ohos.data.preferences': preferences,
  '@ohos.data.rdb': legacyRdb,
  '@ohos.data.relationalStore': relationalStore,
  '@ohos.data.sendablePreferences': preferences,
  '@ohos.file.fileuri': fileuri,
  '@ohos.file.fs': fs,
  '@ohos.file.hash': hash,
  '@ohos.fileio': fileio,
};

export const dataHooks: Partial<RuntimeHooks> = {
  ensureDirectory(process, path) {
    try {
      sandboxOf(process).ensureDirectory(path);
    } catch (error) {
      // A context gives the path even when the app has put a file in the folder's place.
      if (!(error instanceof BusinessError)) throw error;
    }
  },
};
