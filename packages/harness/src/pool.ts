import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/platform';

export const poolModules: PlatformTable<AppProcess> = {};
