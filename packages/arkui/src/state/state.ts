import type { Realm } from '@stagesim/kernel';
import { Cell } from './cell.ts';
import { checkValue, type Variable } from './legal-values.ts';
import { observeV1 } from './observed-v1.ts';
import { observeCollection } from './observed-v2.ts';
import { Proxies } from './proxies.ts';
import { DependencyTracker, type Source } from './tracker.ts';

/** Marks the prototype of a class with @ObservedV2. */
export const OBSERVED_V2 = Symbol('observedV2');

interface Levels {
  /** The device's API level, which decides what is refused, and with which error. */
  readonly api: number;
  /** The level that the app was built for. */
  readonly target: number;
}

/** The state management of one process. */
export class State {
  readonly realm: Realm;
  readonly levels: Levels;
  readonly tracker = new DependencyTracker();
  readonly proxies: Proxies;
  readonly collectionProxies = new WeakMap<object, object>();
  readonly deepProxies = new WeakMap<object, object>();
  /** Set while a @Computed getter or a @Monitor callback runs, since these may not flush updates. */
  runningDecorator: 'Computed' | 'Monitor' | undefined;
  readonly #properties = new WeakMap<object, Map<PropertyKey, Source>>();
  readonly #wrapV2 = (value: unknown): unknown => observeCollection(this, value);

  constructor(realm: Realm, levels: Levels) {
    this.realm = realm;
    this.levels = levels;
    this.proxies = new Proxies(realm);
  }

  /** A variable that observes the first level of the object that it holds. It refuses illegal values. */
  cellV1(variable: Variable, value: unknown): Cell {
    const wrap = (given: unknown): unknown => {
      checkValue(this, variable, given);
      // An @ObjectLink shares the proxy that it is given, and makes none.
      return variable.decorator === '@ObjectLink' ? given : observeV1(this, given);
    };
    return new Cell(this.tracker, wrap, value);
  }

  /** A variable that observes an array, map, set or date that it holds. */
  cellV2(value: unknown): Cell {
    return new Cell(this.tracker, this.#wrapV2, value);
  }

  /** A variable that holds its value as it is given. */
  plainCell(value: unknown): Cell {
    return new Cell(this.tracker, (given) => given, value);
  }

  isObservedV2(value: object): boolean {
    return OBSERVED_V2 in value;
  }

  runAs<Result>(decorator: 'Computed' | 'Monitor', work: () => Result): Result {
    const outer = this.runningDecorator;
    this.runningDecorator = decorator;
    try {
      return work();
    } finally {
      this.runningDecorator = outer;
    }
  }

  /** Makes the running observer depend on one property of an object. */
  readProperty(target: object, key: PropertyKey): void {
    const sources = this.#properties.get(target) ?? new Map<PropertyKey, Source>();
    const source = sources.get(key) ?? new Set();
    this.#properties.set(target, sources.set(key, source));
    this.tracker.read(source);
  }

  /** Invalidates the observers that have read that property. */
  writeProperty(target: object, key: PropertyKey): void {
    const source = this.#properties.get(target)?.get(key);
    if (source) this.tracker.write(source);
  }
}
