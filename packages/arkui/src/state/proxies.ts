import { types } from 'node:util';
import { builtinKind, getOrCreate, isFunction, isRecord, PlatformObject, type Realm } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/sdk';

/** Hears of the reads and writes that go through one proxy. A change of a whole collection has no key. */
export interface Observation {
  readonly target: object;
  /** Gives the value that the app gets. */
  read(key: PropertyKey, value: unknown): unknown;
  changed(key?: PropertyKey): void;
}

const ARRAY_MUTATORS = new Set<PropertyKey>([
  ...['push', 'pop', 'shift', 'unshift', 'splice'],
  ...['sort', 'reverse', 'fill', 'copyWithin'],
]);
const MUTATOR = /^(set|add$|delete$|clear$)/;
const OBSERVABLE_KINDS = ['Object', 'Array', 'Map', 'Set', 'Date'];

const observations = new WeakMap<object, Observation>();

export function observationOf(value: unknown): Observation | undefined {
  return observations.get(value as object);
}

/** The object behind any number of proxies. */
export function targetOf<Value>(value: Value): Value {
  const observation = observationOf(value);
  return observation ? targetOf(observation.target as Value) : value;
}

/**
 * True for the app's own data. Platform objects keep their state in private fields, which no proxy can see.
 */
export function isObservable(value: unknown): value is object {
  if (!isRecord(value) || isStandIn(value) || value instanceof PlatformObject) return false;
  return !(value instanceof Object) && OBSERVABLE_KINDS.includes(builtinKind(value));
}

/** The prototype of a Map, Set or Date. The methods on it throw if `this` is a proxy. */
function builtInPrototype(value: object): object | undefined {
  if (types.isMap(value)) return Map.prototype;
  if (types.isSet(value)) return Set.prototype;
  return types.isDate(value) ? Date.prototype : undefined;
}

export function isCollection(value: unknown): value is object {
  return Array.isArray(value) || (isRecord(value) && builtInPrototype(value) !== undefined);
}

/** Makes the observing proxies of one realm. */
export class Proxies {
  readonly #realm: Realm;
  /**
   * The realm's `Reflect`, so that what it passes to the app's own proxies, or throws, belongs to the realm.
   */
  readonly #reflect: typeof Reflect;
  readonly #methods = new Map<PropertyKey, unknown>();

  constructor(realm: Realm) {
    this.#realm = realm;
    this.#reflect = realm.global.Reflect;
  }

  create(observation: Observation): object {
    const reflect = this.#reflect;
    const builtIns = builtInPrototype(observation.target);
    const isArray = Array.isArray(observation.target);
    const proxy = new Proxy(observation.target, {
      get: (target, key, receiver) => {
        const isBuiltIn = builtIns ? Object.hasOwn(builtIns, key) : isArray && ARRAY_MUTATORS.has(key);
        const value = observation.read(key, reflect.get(target, key, isBuiltIn ? target : receiver));
        return isBuiltIn && key !== 'constructor' && isFunction(value) ? this.#method(key) : value;
      },
      set: (target, key, value, receiver) => {
        const isSame = Object.hasOwn(target, key) && reflect.get(target, key) === value;
        const isSet = reflect.set(target, key, value, receiver);
        if (isSet && !isSame) observation.changed(key);
        return isSet;
      },
    });
    observations.set(proxy, observation);
    return proxy;
  }

  /** Runs a collection's method on the collection itself, and counts all that it does as one change. */
  #method(key: PropertyKey): unknown {
    const reflect = this.#reflect;
    const mutates = ARRAY_MUTATORS.has(key) || MUTATOR.test(String(key));
    function method(this: object, ...args: unknown[]): unknown {
      const observation = observationOf(this);
      const target = observation?.target ?? this;
      const result: unknown = reflect.apply(reflect.get(target, key), target, args);
      if (mutates) observation?.changed();
      if (result === target) return this;
      return observation && key === 'get' ? observation.read(key, result) : result;
    }
    return getOrCreate(this.#methods, key, () => this.#realm.adopt(method));
  }
}
