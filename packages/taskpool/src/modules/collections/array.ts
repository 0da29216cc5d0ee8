import { isFunction, type Realm } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { addMethods, sendableOnly } from './realm-classes.ts';

type Mapper = (item: unknown, index: number) => unknown;

export type SendableArrayClass = {
  new (...items: unknown[]): unknown[];
  from(items: Iterable<unknown>): unknown[];
};

function lengthOf(value: unknown): number {
  if (Number.isInteger(value) && Number(value) >= 0) return Number(value);
  throw parameterError('Parameter error.Invalid array length.');
}

/** `collections.Array`. Unlike the built-in one, `new Array(3)` holds the item 3. */
export function createArrayClass(realm: Realm): SendableArrayClass {
  const Base = realm.intrinsics.Array;
  const { push, unshift, splice, fill } = Base.prototype;
  const Class = class extends Base<unknown> {
    constructor(...items: unknown[]) {
      super();
      push.apply(this, sendableOnly(realm, items));
    }
  };
  const listOf = (items: readonly unknown[]): unknown[] =>
    Object.setPrototypeOf(Base.from(sendableOnly(realm, items)), Class.prototype);
  // `map`, `filter` and the like would pass the constructor a length.
  Object.defineProperty(Class, Symbol.species, {
    value: function blank(): unknown[] {
      return new Class();
    },
  });
  addMethods(realm, Class, {
    create: (length: unknown, item: unknown) => listOf(new Array(lengthOf(length)).fill(item)),
    from: (items: Iterable<unknown>, map?: Mapper) =>
      listOf(map ? Array.from(items, map) : Array.from(items)),
    of: (...items: unknown[]) => listOf(items),
    isArray: (value: unknown) => value instanceof Class,
  });
  addMethods<unknown[]>(realm, Class.prototype, {
    push(...items: unknown[]) {
      return push.apply(this, sendableOnly(realm, items));
    },
    unshift(...items: unknown[]) {
      return unshift.apply(this, sendableOnly(realm, items));
    },
    splice(...args: Parameters<typeof splice>) {
      return splice.apply(this, sendableOnly(realm, args));
    },
    fill(...args: Parameters<typeof fill>) {
      return fill.apply(this, sendableOnly(realm, args));
    },
    shrinkTo(length: unknown) {
      this.length = Math.min(this.length, lengthOf(length));
    },
    extendTo(length: unknown, item: unknown) {
      while (this.length < lengthOf(length)) this.push(item);
    },
    containsAll(items: Iterable<unknown>) {
      return Array.from(items).every((item) => this.includes(item));
    },
    retainAll(wanted: unknown[] | ((item: unknown) => unknown)) {
      const kept = Array.from(this).filter((item) =>
        isFunction(wanted) ? wanted(item) : (wanted as unknown[]).includes(item),
      );
      const hasChanged = kept.length < this.length;
      this.length = 0;
      for (const item of kept) push.call(this, item);
      return hasChanged;
    },
  });
  return Class;
}
