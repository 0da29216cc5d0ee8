import type { Cell } from './cell.ts';
import { isObservable, type Observation, observationOf } from './proxies.ts';
import type { State } from './state.ts';

/** Marks a prototype: the names of its properties that have @Track. */
const TRACKED = Symbol('tracked');

/** The first level of an object. A change there counts as a change of every variable that holds it. */
class FirstLevel implements Observation {
  readonly target: object;
  readonly holders = new Set<Cell>();
  readonly #state: State;
  readonly #tracked: readonly PropertyKey[] | undefined;

  constructor(state: State, target: object) {
    this.target = target;
    this.#state = state;
    this.#tracked = Reflect.get(target, TRACKED);
  }

  read(key: PropertyKey, value: unknown): unknown {
    if (this.holders.size > 0 && this.#tracked?.includes(key)) this.#state.readProperty(this.target, key);
    return value;
  }

  changed(key?: PropertyKey): void {
    if (!this.#tracked || key === undefined) {
      for (const holder of [...this.holders]) holder.changed();
    } else if (this.#tracked.includes(key)) {
      this.#state.writeProperty(this.target, key);
      for (const holder of [...this.holders]) holder.notifyListeners();
    }
  }
}

/** The variables that hold `value`, if it is observed in the V1 way. */
export function holdersOf(value: unknown): Set<Cell> | undefined {
  const observation = observationOf(value);
  return observation instanceof FirstLevel ? observation.holders : undefined;
}

/** As on a device, each call makes a new proxy, and changes made through another are not seen. */
export function observeV1(state: State, value: unknown): unknown {
  if (observationOf(value) || !isObservable(value) || state.isObservedV2(value)) return value;
  return state.proxies.create(new FirstLevel(state, value));
}

/** @Track */
export function trackProperty(state: State, prototype: object, key: PropertyKey): void {
  const inherited: PropertyKey[] = Reflect.get(prototype, TRACKED) ?? [];
  const value = state.realm.adopt([...inherited, key]);
  Object.defineProperty(prototype, TRACKED, { value, configurable: true });
}
