import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/platform';
import { REGISTRY } from './delegator/delegator.ts';
import { userTestOf } from './delegator/user-test.ts';
import type { Framework } from './run/framework.ts';
import { ANNOUNCER } from './supplied-framework.ts';
import { uiTest } from './uitest/module.ts';

/** The platform modules that only a test run has. Outside a test process the registry gives `null`. */
export const testModules: PlatformTable<AppProcess> = {
  modules: {
    [REGISTRY]: (process) => ({
      default: {
        getAbilityDelegator: () => userTestOf(process)?.delegator ?? null,
        getArguments: () => userTestOf(process)?.arguments ?? null,
      },
    }),
    [ANNOUNCER]: (process) => ({
      announce: (framework: Framework) => userTestOf(process)?.useFramework(framework),
    }),
    '@ohos.UiTest': uiTest,
  },
};
