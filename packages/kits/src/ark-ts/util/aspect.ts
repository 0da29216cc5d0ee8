// Follows Aspect in commonlibrary_ets_utils, util_js.ts.
import { defineHidden, isFunction, isRecord, PlatformObject, type Realm } from '@stagesim/kernel';
import { boolean } from '@stagesim/sdk';
import { checkFunction, checkString, wrongType } from '../errors.ts';

type Method = (...args: unknown[]) => unknown;

/**
 * Runs a method together with the app's added function (the advice), which gets `this` as its first
 * argument.
 */
type Weave = (original: Method, advice: Method, self: unknown, args: unknown[]) => unknown;

export function aspectClass(realm: Realm): unknown {
  const weaving =
    (weave: Weave) =>
    (targetClass: unknown, methodName: unknown, isStatic: unknown, adviceFunction: unknown): void => {
      const name = checkString('methodName', methodName);
      const advice = checkFunction('advice', adviceFunction);
      if (!isFunction(targetClass) && !isRecord(targetClass)) throw wrongType('targetClass', 'Object');
      const isOnClass = boolean(isStatic, () => wrongType('isStatic', 'boolean'));
      const owner = Object(isOnClass ? targetClass : Reflect.get(targetClass, 'prototype'));
      const original = checkFunction(name, owner[name]);
      const value = realm.adopt(function woven(this: unknown, ...args: unknown[]): unknown {
        return weave(original, advice, this, args);
      });
      defineHidden(owner, name, value);
    };

  return class Aspect extends PlatformObject {
    static override readonly api = '@ohos.util.Aspect';

    static readonly addBefore = weaving((original, before, self, args) => {
      before.call(self, self, ...args);
      return original.apply(self, args);
    });

    static readonly addAfter = weaving((original, after, self, args) =>
      after.call(self, self, original.apply(self, args), ...args),
    );

    static readonly replace = weaving((_original, instead, self, args) => instead.call(self, self, ...args));
  };
}
