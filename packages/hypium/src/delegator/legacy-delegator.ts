import { lazyFor } from '@stagesim/kernel';
import { type ApiFunction, BusinessError, defineMethods } from '@stagesim/sdk';
import { AbilityDelegator } from './delegator.ts';
import type { UserTest } from './user-test.ts';

/**
 * What `@ohos.application.abilityDelegatorRegistry` gives. It dates from before error codes: a callback's
 * `err` has code 0 on success, a failure has -1, and a call with bad arguments gives `undefined`.
 */
class LegacyDelegator extends AbilityDelegator {}

for (const name of Object.getOwnPropertyNames(AbilityDelegator.prototype)) {
  if (name === 'constructor') continue;
  const method: ApiFunction = Reflect.get(AbilityDelegator.prototype, name);
  defineMethods(LegacyDelegator.prototype, {
    [name](self, ...args) {
      try {
        return method.apply(self, args);
      } catch (error) {
        if (error instanceof BusinessError) return undefined;
        throw error;
      }
    },
  });
}

export const legacyDelegatorOf = lazyFor((test: UserTest) => new LegacyDelegator(test, true));
