import type { PlatformModule } from '@stagesim/platform';

export const languageModules: Record<string, PlatformModule> = {};
