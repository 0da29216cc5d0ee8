import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/platform';

export const appStartupModules: PlatformTable<AppProcess> = {};
export const appStartupHooks: Partial<RuntimeHooks> = {};
