// Follows LRUCache in commonlibrary_ets_utils, util_js.ts.
import { PlatformObject } from '@stagesim/kernel';
import { defineMethods } from '@stagesim/sdk';
import { wrongType } from '../errors.ts';
import { AppIterator } from '../iterator.ts';

const DEFAULT_CAPACITY = 64;
const PERCENT = 100;

function checkCapacity(capacity: unknown): number {
  if (typeof capacity !== 'number' || capacity <= 0 || capacity !== (capacity | 0)) {
    throw wrongType('capacity', 'small integer');
  }
  return capacity;
}

function checkPresent(name: string, value: unknown): void {
  if (value === undefined || value === null) throw wrongType(name, 'Object');
}

export class LRUCache extends PlatformObject {
  static override readonly api = '@ohos.util.LRUCache';
  /** The least recently used comes first. */
  readonly #entries = new Map<unknown, unknown>();
  readonly #counts = { put: 0, create: 0, removal: 0, match: 0, miss: 0 };
  #capacity: number;

  static {
    defineMethods(LRUCache.prototype, {
      getPutCount: (self) => self.#counts.put,
      getCreateCount: (self) => self.#counts.create,
      getRemovalCount: (self) => self.#counts.removal,
      getMatchCount: (self) => self.#counts.match,
      getMissCount: (self) => self.#counts.miss,
    });
  }

  constructor(capacity?: unknown) {
    super();
    this.#capacity = checkCapacity(capacity ?? DEFAULT_CAPACITY);
  }

  get length(): number {
    return this.#entries.size;
  }

  get(key: unknown): unknown {
    if (this.#use(key)) return this.#entries.get(key);
    const created = this.createDefault(key);
    if (created === undefined) return undefined;
    this.#counts.create += 1;
    return this.put(key, created);
  }

  contains(key: unknown): boolean {
    return this.#use(key);
  }

  put(key: unknown, value: unknown): unknown {
    checkPresent('key', key);
    checkPresent('value', value);
    this.#counts.put += 1;
    const former = this.#entries.get(key);
    if (this.#entries.delete(key)) this.afterRemoval(false, key, former, value);
    this.#evictDownTo(this.#capacity - 1);
    this.#entries.set(key, value);
    return value;
  }

  remove(key: unknown): unknown {
    checkPresent('key', key);
    const former = this.#entries.get(key);
    if (this.#entries.delete(key)) this.afterRemoval(false, key, former, null);
    return former;
  }

  clear(): void {
    this.afterRemoval(false, this.keys(), this.values(), null);
    this.#entries.clear();
  }

  updateCapacity(newCapacity: unknown): void {
    this.#capacity = checkCapacity(newCapacity);
    this.#evictDownTo(this.#capacity);
  }

  /** For a subclass to override. */
  afterRemoval(_isEvict: boolean, _key: unknown, _value: unknown, _newValue: unknown): void {}

  /** For a subclass to override. */
  createDefault(_key: unknown): unknown {
    return undefined;
  }

  getCapacity(): number {
    return this.#capacity;
  }

  isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  keys(): unknown[] {
    return [...this.#entries.keys()];
  }

  values(): unknown[] {
    return [...this.#entries.values()];
  }

  entries(): AppIterator<[unknown, unknown]> {
    return new AppIterator(this.#entries);
  }

  [Symbol.iterator](): AppIterator<[unknown, unknown]> {
    return this.entries();
  }

  override toString(): string {
    const { match, miss } = this.#counts;
    const hitRate = (PERCENT * match) / (match + miss) || 0;
    return `LRUCache[ maxSize = ${this.#capacity}, hits = ${match}, misses = ${miss}, hitRate = ${hitRate}% ]`;
  }

  /** Counts a match or a miss, and makes a match the most recently used. */
  #use(key: unknown): boolean {
    checkPresent('key', key);
    const value = this.#entries.get(key);
    const isMatch = this.#entries.delete(key);
    if (isMatch) this.#entries.set(key, value);
    this.#counts[isMatch ? 'match' : 'miss'] += 1;
    return isMatch;
  }

  #evictDownTo(size: number): void {
    for (const [key, value] of this.#entries) {
      if (this.#entries.size <= size) return;
      this.#entries.delete(key);
      this.#counts.removal += 1;
      this.afterRemoval(true, key, value, null);
    }
  }
}
