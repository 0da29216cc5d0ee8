import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/platform';

export const dataModules: Record<string, PlatformModule<AppProcess>> = {};
export const dataHooks: Partial<RuntimeHooks> = {};
