import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlatformModule, PlatformTable } from '@stagesim/sdk';
import { delegatorOf, REGISTRY } from '../delegator/delegator.ts';
import { legacyDelegatorOf } from '../delegator/legacy-delegator.ts';
import { type UserTest, userTestOf } from '../delegator/user-test.ts';
import { HYPIUM_BRIDGE } from '../framework/supplied.ts';
import { uiTest } from '../uitest/module.ts';
import { hypiumBridge } from './hypium-bridge.ts';

/** Outside a test process, both its functions give `null`. */
function registry(delegatorFor: (test: UserTest) => unknown): PlatformModule<AppProcess> {
  return (process) => ({
    default: {
      getAbilityDelegator() {
        const test = userTestOf(process);
        return test ? delegatorFor(test) : null;
      },
      getArguments: () => userTestOf(process)?.arguments ?? null,
    },
  });
}

/** The platform modules that only a test run has. */
export const testModules: PlatformTable<AppProcess> = {
  modules: {
    [REGISTRY]: registry(delegatorOf),
    '@ohos.application.abilityDelegatorRegistry': registry(legacyDelegatorOf),
    [HYPIUM_BRIDGE]: hypiumBridge,
    '@ohos.UiTest': uiTest,
  },
};
