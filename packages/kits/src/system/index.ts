import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/platform';

export const systemModules: Record<string, PlatformModule<AppProcess>> = {};
export const systemHooks: Partial<RuntimeHooks> = {};
