import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlatformModule, PlatformTable } from '@stagesim/sdk';
import { REGISTRY } from './delegator/delegator.ts';
import { userTestOf } from './delegator/user-test.ts';
import { announcer } from './run/announcer.ts';
import { ANNOUNCER } from './supplied-framework.ts';
import { uiTest } from './uitest/module.ts';

/** Outside a test process it gives `null`. */
function registry(delegator: 'delegator' | 'legacyDelegator'): PlatformModule<AppProcess> {
  return (process) => ({
    default: {
      getAbilityDelegator: () => userTestOf(process)?.[delegator] ?? null,
      getArguments: () => userTestOf(process)?.arguments ?? null,
    },
  });
}

/** The platform modules that only a test run has. */
export const testModules: PlatformTable<AppProcess> = {
  modules: {
    [REGISTRY]: registry('delegator'),
    '@ohos.application.abilityDelegatorRegistry': registry('legacyDelegator'),
    [ANNOUNCER]: announcer,
    '@ohos.UiTest': uiTest,
  },
};
