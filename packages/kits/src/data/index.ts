import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { BusinessError } from '@stagesim/sdk';
import { fileio } from '../core-file-kit/fileio.ts';
import { fileuri } from '../core-file-kit/fileuri.ts';
import { fs } from '../core-file-kit/fs.ts';
import { hash } from '../core-file-kit/hash.ts';
import { preferences } from '../ark-data/preferences/preferences.ts';
import { legacyRdb, relationalStore } from '../ark-data/relational-store/relational-store.ts';
import { sandboxOf } from '../core-file-kit/sandbox/app-sandbox.ts';

export { readPreferencesFile, toStoredValue, writePreferencesFile } from '../ark-data/preferences/stored-values.ts';
export { sandboxOf } from '../core-file-kit/sandbox/app-sandbox.ts';
export { FileNode } from '../core-file-kit/sandbox/nodes.ts';
export type { Sandbox } from '../core-file-kit/sandbox/sandbox.ts';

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
