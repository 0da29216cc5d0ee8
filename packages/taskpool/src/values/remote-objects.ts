import { isFunction, type Realm } from '@stagesim/kernel';

/** What a pool thread can do with an object of the main thread. */
export interface ObjectAccess {
  get(target: object, key: PropertyKey, receiver: unknown): unknown;
  set(target: object, key: PropertyKey, value: unknown): boolean;
  has(target: object, key: PropertyKey): boolean;
  /** Its own enumerable names. */
  keys(target: object): string[];
  /** `undefined` stands for the end of the chain, which each realm has for itself. */
  prototypeOf(target: object): object | undefined;
  apply(target: object, self: unknown, args: unknown[]): unknown;
  construct(target: object, args: unknown[]): object;
}

export const localAccess: ObjectAccess = {
  get: Reflect.get,
  set: Reflect.set,
  has: Reflect.has,
  keys: Object.keys,
  prototypeOf(target) {
    const prototype: object | null = Object.getPrototypeOf(target);
    return prototype && Object.getPrototypeOf(prototype) ? prototype : undefined;
  },
  apply: (target, self, args) => Reflect.apply(target as () => unknown, self, args),
  construct: (target, args) => Reflect.construct(target as () => unknown, args),
};

const FUNCTION_METHODS: readonly PropertyKey[] = ['call', 'apply', 'bind', Symbol.hasInstance];

/** For each proxy, a function that makes another object stand for the same object of the main thread. */
const aliasRegistrars = new WeakMap<object, (alias: object) => void>();

export function isRemoteObject(value: object): boolean {
  return aliasRegistrars.has(value);
}

/** A proxy whose every use is a call to the main thread. `register` links an object to the original. */
export function createRemoteObject(
  realm: Realm,
  access: ObjectAccess,
  isCallable: boolean,
  register: (alias: object) => void,
): object {
  // A bound function has no `prototype` that the proxy would have to agree with.
  const target: object = isCallable
    ? realm.adopt(() => undefined).bind(undefined)
    : new realm.intrinsics.Object();
  const methods = new Map<PropertyKey, unknown>();
  const read = (key: PropertyKey, receiver: unknown): unknown => {
    if (isCallable && FUNCTION_METHODS.includes(key)) return Reflect.get(target, key);
    const self = aliasRegistrars.has(receiver as object) ? receiver : proxy;
    const value = methods.get(key) ?? access.get(proxy, key, self);
    if (isFunction(value)) methods.set(key, value);
    return value;
  };
  const makeAlias = (alias: object, original: object): object => {
    const link = aliasRegistrars.get(original);
    if (!link) return original;
    link(alias);
    aliasRegistrars.set(alias, link);
    return alias;
  };
  const proxy: object = new Proxy(target, {
    get: (_target, key, receiver) => read(key, receiver),
    set: (_target, key, value, receiver) => {
      // A subclass of this thread keeps its own fields.
      if (receiver !== proxy) return Reflect.set(target, key, value, receiver);
      methods.delete(key);
      return access.set(proxy, key, value);
    },
    has: (_target, key) => access.has(proxy, key),
    ownKeys: () => access.keys(proxy),
    getOwnPropertyDescriptor: (_target, key) => {
      if (!access.keys(proxy).includes(key as string)) return undefined;
      return { value: read(key, proxy), enumerable: true, configurable: true, writable: true };
    },
    getPrototypeOf: () => access.prototypeOf(proxy) ?? Object.getPrototypeOf(target),
    apply: (_target, self, args) => access.apply(proxy, aliasRegistrars.has(self) ? self : undefined, args),
    construct: (_target, args, newTarget) => {
      const made = access.construct(proxy, args);
      return newTarget === proxy ? made : makeAlias(Object.create(newTarget.prototype), made);
    },
  });
  aliasRegistrars.set(proxy, register);
  register(proxy);
  return proxy;
}
