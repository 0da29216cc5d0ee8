import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/platform';

export const arkUiModules: PlatformTable<AppProcess> = {};
export const arkUiHooks: Partial<RuntimeHooks> = {};
