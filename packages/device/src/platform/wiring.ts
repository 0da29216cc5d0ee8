import { abilityModules, type RuntimeHooks } from '@stagesim/ability-runtime';
import { appStartupHooks, appStartupModules } from '@stagesim/appstartup';
import { arkUiHooks, arkUiModules } from '@stagesim/arkui';
import { kitHooks, processKits, threadKits } from '@stagesim/kits';
import { platformBasics } from '@stagesim/sdk';
import { poolModules } from './pool.ts';

/** Every package's part of the platform, plugged into the ability runtime. */
export const runtimeHooks: RuntimeHooks = {
  tables: [
    platformBasics,
    abilityModules,
    appStartupModules,
    arkUiModules,
    processKits,
    threadKits,
    poolModules,
  ],
  ...appStartupHooks,
  ...arkUiHooks,
  ...kitHooks,
};
