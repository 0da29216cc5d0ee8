import { isCollection, isObservable, type Observation, observationOf, targetOf } from './proxies.ts';
import type { State } from './state.ts';

/** Where a device keeps the value of a @Trace property, as `JSON.stringify` shows. */
export const TRACE_PREFIX = '__ob_';

const CONTENTS = Symbol('contents');
/** Marks a prototype that has a @Trace property. */
const TRACED = Symbol('traced');

/** The V2 way to observe: a reader depends on the property that it read, or on a collection as a whole. */
class PropertyObservation implements Observation {
  readonly target: object;
  readonly isDeep: boolean;
  readonly #state: State;
  readonly #isCollection: boolean;

  constructor(state: State, target: object, isDeep: boolean) {
    this.target = target;
    this.#state = state;
    this.isDeep = isDeep;
    this.#isCollection = isCollection(target);
  }

  read(key: PropertyKey, value: unknown): unknown {
    this.#state.readProperty(this.target, this.#isCollection ? CONTENTS : key);
    // JavaScript requires a proxy to return the value of a frozen property unchanged.
    if (typeof value !== 'object' || Object.isFrozen(this.target)) return value;
    return this.isDeep ? observeDeeply(this.#state, value) : observeCollection(this.#state, value);
  }

  changed(key: PropertyKey = CONTENTS): void {
    this.#state.writeProperty(this.target, this.#isCollection ? CONTENTS : key);
  }
}

function proxyOf(state: State, target: object, isDeep: boolean): object {
  const cache = isDeep ? state.deepProxies : state.collectionProxies;
  const proxy = cache.get(target) ?? state.proxies.create(new PropertyObservation(state, target, isDeep));
  cache.set(target, proxy);
  return proxy;
}

/** What a V2 variable holds: arrays, maps, sets and dates are observed, other objects only by @Trace. */
export function observeCollection(state: State, value: unknown): unknown {
  return !observationOf(value) && isCollection(value) ? proxyOf(state, value, false) : value;
}

/** `UIUtils.makeObserved` */
export function observeDeeply(state: State, value: unknown): unknown {
  if (observationOf(value) || !isObservable(value) || state.isObservedV2(value)) return value;
  return proxyOf(state, value, true);
}

export function isObservedDeeply(value: unknown): boolean {
  const observation = observationOf(value);
  return observation instanceof PropertyObservation && observation.isDeep;
}

export function hasTrace(value: object): boolean {
  return TRACED in value;
}

/** @Trace, on a prototype or, for a static property, on a class. */
export function traceProperty(state: State, owner: object, key: string): void {
  const slot = TRACE_PREFIX + key;
  Object.defineProperty(owner, TRACED, { value: true });
  if (Object.hasOwn(owner, key)) Reflect.set(owner, slot, Reflect.get(owner, key));
  function get(this: object): unknown {
    state.readProperty(targetOf(this), key);
    return observeCollection(state, Reflect.get(this, slot));
  }
  function set(this: object, value: unknown): void {
    if (slot in this && targetOf(Reflect.get(this, slot)) === targetOf(value)) return;
    Reflect.set(this, slot, value);
    state.writeProperty(targetOf(this), key);
  }
  Object.defineProperty(owner, key, {
    ...state.realm.adopt({ get, set }),
    enumerable: true,
    configurable: true,
  });
}
