import { PlatformObject } from '@stagesim/kernel';

/** A host iterator as the app gets it: each result is adopted on its way out. */
export class AppIterator<Item> extends PlatformObject {
  readonly #source: Iterator<Item>;

  constructor(source: Iterable<Item>) {
    super();
    this.#source = source[Symbol.iterator]();
  }

  next(): IteratorResult<Item> {
    return this.#source.next();
  }

  [Symbol.iterator](): this {
    return this;
  }
}
