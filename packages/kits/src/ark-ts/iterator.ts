import { PlatformObject } from '@stagesim/kernel';

/** Wraps a host iterator, so that each result becomes a value of the app's realm. */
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
