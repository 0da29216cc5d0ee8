import { PlatformObject } from '@stagesim/kernel';
import { checkFunction, checkRange } from '../errors.ts';
import { indexIn, indexTraps } from '../index-access.ts';
import { AppIterator } from '../iterator.ts';
import { STATE, stateOf } from './state.ts';

const INITIAL_CAPACITY = 10;
const CHECK_INDEX = Symbol('checkIndex');

class Content {
  items: unknown[] = [];
  /** Only ArrayList and Vector have `getCapacity`, which updates this value when it is called. */
  capacity = INITIAL_CAPACITY;
}

export const itemsOf = (sequence: Sequence): unknown[] => stateOf(sequence).items;

export const firstOf = (sequence: Sequence): unknown => itemsOf(sequence)[0];

export const lastOf = (sequence: Sequence): unknown => itemsOf(sequence).at(-1);

export const isSame = (left: unknown, right: unknown): boolean => left === right || Object.is(left, right);

export function checkIndex(items: readonly unknown[], index: unknown): number {
  return checkRange('index', index, 0, items.length - 1);
}

/** A range that holds at least one item. */
export function checkSpan(items: readonly unknown[], from: unknown, to: unknown): [number, number] {
  const start = checkRange('fromIndex', from, 0, items.length - 1);
  return [start, checkRange('toIndex', to, start + 1, items.length)];
}

export function withItems<Target extends Sequence>(sequence: Target, items: readonly unknown[]): Target {
  stateOf(sequence).items = [...items];
  return sequence;
}

/** The base of the linear containers: length, iteration and `container[index]`. */
export abstract class Sequence extends PlatformObject {
  declare readonly [STATE]: Content;

  constructor() {
    super();
    const content = new Content();
    Object.defineProperty(this, STATE, { value: content });
    // biome-ignore lint/correctness/noConstructorReturn: index access needs a proxy
    return new Proxy(this, trapsFor(this, content));
  }

  get length(): number {
    return itemsOf(this).length;
  }

  forEach(callback: unknown, thisArg?: unknown): void {
    const visit = checkFunction('callbackFn', callback);
    for (let index = 0; index < itemsOf(this).length; index++) {
      visit.call(thisArg, itemsOf(this)[index], index, this);
    }
  }

  [Symbol.iterator](): AppIterator<unknown> {
    return new AppIterator(itemsOf(this));
  }

  /** The proxy calls this method to throw: only an error from a method becomes an error of the app's realm. */
  [CHECK_INDEX](index: number): number {
    return checkIndex(itemsOf(this), index);
  }
}

function trapsFor<Target extends Sequence>(sequence: Target, content: Content): ProxyHandler<Target> {
  const isItem = (key: string | symbol): boolean => (indexIn(key) ?? Infinity) < content.items.length;
  return {
    ...indexTraps({
      get: (index) => content.items[sequence[CHECK_INDEX](index)],
      set: (index, value) => void content.items.splice(sequence[CHECK_INDEX](index), 1, value),
    }),
    has: (target, key) => isItem(key) || Reflect.has(target, key),
    ownKeys: (target) => [...Object.keys(content.items), ...Reflect.ownKeys(target)],
    getOwnPropertyDescriptor(target, key) {
      if (!isItem(key)) return Reflect.getOwnPropertyDescriptor(target, key);
      return Reflect.getOwnPropertyDescriptor(content.items, key);
    },
    defineProperty: (target, key, property) =>
      Reflect.defineProperty(isItem(key) ? content.items : target, key, property),
  };
}
