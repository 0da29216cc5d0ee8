import { BusinessError } from '@stagesim/sdk';
import { AbilityDelegator } from './delegator.ts';
import type { UserTest } from './user-test.ts';

/**
 * What `@ohos.application.abilityDelegatorRegistry` gives. It dates from before error codes: a callback's
 * `err` has code 0 on success, a failure has -1, and a call with bad arguments gives `undefined`.
 */
export class LegacyDelegator extends AbilityDelegator {
  constructor(test: UserTest) {
    super(test, true);
  }
}

for (const name of Object.getOwnPropertyNames(AbilityDelegator.prototype)) {
  if (name === 'constructor') continue;
  const method = Reflect.get(AbilityDelegator.prototype, name) as (...args: unknown[]) => unknown;
  function value(this: LegacyDelegator, ...args: unknown[]): unknown {
    try {
      return method.apply(this, args);
    } catch (error) {
      if (error instanceof BusinessError) return undefined;
      throw error;
    }
  }
  Object.defineProperty(LegacyDelegator.prototype, name, { value, writable: true, configurable: true });
}
