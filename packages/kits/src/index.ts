import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/sdk';
import { dataHooks, dataModules } from './data/index.ts';
import { emptyTempDirectories } from './core-file-kit/sandbox/app-sandbox.ts';
import { languageModules } from './ark-ts/index.ts';
import { cryptoFramework } from './crypto-architecture-kit/crypto-framework.ts';
import { deviceInfo } from './basic-services-kit/device-info.ts';
import { systemHooks, systemModules } from './system/index.ts';

export * from './data/index.ts';
export * from './system/index.ts';

/** Modules that need nothing but a realm, so every thread runs its own. */
export const threadKits: PlatformTable = {
  modules: {
    ...languageModules,
    '@ohos.deviceInfo': deviceInfo,
    '@ohos.security.cryptoFramework': cryptoFramework,
  },
};

/** Modules that reach the app's process, its data or the device. */
export const processKits: PlatformTable<AppProcess> = { modules: { ...dataModules, ...systemModules } };

export const kitHooks: Partial<RuntimeHooks> = { ...dataHooks, ...systemHooks, emptyTempDirectories };
