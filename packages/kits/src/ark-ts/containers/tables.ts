import { getOrCreate, isFunction } from '@stagesim/kernel';
import { checkFunction, wrongType } from '../errors.ts';

export type Entry = [key: unknown, value: unknown];
type Compare = (left: unknown, right: unknown) => number;

/** What a keyed container keeps its entries in. */
export interface Table {
  readonly size: number;
  has(key: unknown): boolean;
  get(key: unknown): unknown;
  set(key: unknown, value: unknown): void;
  delete(key: unknown): boolean;
  clear(): void;
  /** In the order of iteration. */
  list(): readonly Entry[];
}

const HASH_FACTOR = 31;
const INITIAL_BUCKETS = 16;
const LOAD_FACTOR = 0.75;

/** The ArkTS runtime's hash of an integer or a string. An object's hash is random on a device, and 0 here. */
function hashOf(key: unknown): number {
  if (typeof key === 'number') return key | 0;
  if (typeof key !== 'string') return 0;
  let hash = 0;
  for (let index = 0; index < key.length; index++) {
    hash = (Math.imul(hash, HASH_FACTOR) + key.charCodeAt(index)) | 0;
  }
  return hash;
}

/** Iterates bucket by bucket, so that code which relies on the order of insertion fails here too. */
export class HashTable implements Table {
  readonly #values = new Map<unknown, unknown>();
  #buckets = INITIAL_BUCKETS;

  get size(): number {
    return this.#values.size;
  }

  has(key: unknown): boolean {
    return this.#values.has(key);
  }

  get(key: unknown): unknown {
    return this.#values.get(key);
  }

  set(key: unknown, value: unknown): void {
    this.#values.set(key, value);
    if (this.size > this.#buckets * LOAD_FACTOR) this.#buckets *= 2;
  }

  delete(key: unknown): boolean {
    return this.#values.delete(key);
  }

  clear(): void {
    this.#values.clear();
  }

  list(): Entry[] {
    const placed = [...this.#values].map((entry) => ({
      entry,
      bucket: hashOf(entry[0]) & (this.#buckets - 1),
    }));
    return placed.sort((left, right) => left.bucket - right.bucket).map(({ entry }) => entry);
  }
}

export class SortedTable implements Table {
  readonly #entries: Entry[] = [];

  constructor(readonly compare: Compare) {}

  get size(): number {
    return this.#entries.length;
  }

  /** The index of the first entry whose key is not before `key`. */
  position(key: unknown): number {
    let [low, high] = [0, this.size];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.compare(this.#entries[middle]?.[0], key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  indexOf(key: unknown): number {
    const index = this.position(key);
    const entry = this.#entries[index];
    return entry && this.compare(entry[0], key) === 0 ? index : -1;
  }

  has(key: unknown): boolean {
    return this.indexOf(key) >= 0;
  }

  get(key: unknown): unknown {
    return this.#entries[this.indexOf(key)]?.[1];
  }

  set(key: unknown, value: unknown): void {
    const entry = this.#entries[this.indexOf(key)];
    if (entry) entry[1] = value;
    else this.#entries.splice(this.position(key), 0, [key, value]);
  }

  delete(key: unknown): boolean {
    return this.removeAt(this.indexOf(key)).length > 0;
  }

  removeAt(index: number, count = 1): Entry[] {
    return index < 0 ? [] : this.#entries.splice(index, count);
  }

  clear(): void {
    this.#entries.length = 0;
  }

  list(): readonly Entry[] {
    return this.#entries;
  }

  keyBelow(key: unknown): unknown {
    return this.#entries[this.position(key) - 1]?.[0];
  }

  keyAbove(key: unknown): unknown {
    return this.#entries[this.position(key) + Number(this.has(key))]?.[0];
  }
}

const sign = (left: string | number, right: string | number): number =>
  Number(left > right) - Number(left < right);

/** Numbers in order, then strings, then `undefined` and `null`. Objects need a comparator. */
export function naturalOrder(left: unknown, right: unknown): number {
  const [leftRank, rightRank] = [rankOf(left), rankOf(right)];
  return leftRank === rightRank ? sign(left as string, right as string) : leftRank - rightRank;
}

function rankOf(key: unknown): number {
  const rank = ['number', 'string', 'undefined', 'null'].indexOf(key === null ? 'null' : typeof key);
  if (rank < 0) throw wrongType('key', 'number or string, unless a comparator is given');
  return rank;
}

/** A tree's comparator says whether its first argument comes first, or gives a number as for `sort`. */
export function treeOrder(comparator: unknown): Compare {
  if (comparator === undefined || comparator === null) return naturalOrder;
  const comesFirst = checkFunction('comparefn', comparator);
  return (left, right) => {
    if (left === right) return 0;
    const order = comesFirst(left, right);
    if (typeof order !== 'boolean') return Number(order) || 0;
    return order ? -1 : Number(comesFirst(right, left) === true);
  };
}

/** The order of the lightweight containers: by hash, and in some fixed order among equal hashes. */
export function hashOrder(): Compare {
  const ordinals = new WeakMap<object, number>();
  let count = 0;
  const tieBreaker = (key: unknown): string => {
    if ((typeof key !== 'object' || key === null) && !isFunction(key)) return `${typeof key} ${String(key)}`;
    return String(getOrCreate(ordinals, key, () => count++));
  };
  return (left, right) => hashOf(left) - hashOf(right) || sign(tieBreaker(left), tieBreaker(right));
}
