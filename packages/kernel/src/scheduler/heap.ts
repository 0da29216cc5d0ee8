/** A binary heap: a queue that gives its earliest item first. */
export class Heap<Item extends object> {
  readonly #items: Item[] = [];
  readonly #isEarlier: (a: Item, b: Item) => boolean;

  constructor(isEarlier: (a: Item, b: Item) => boolean) {
    this.#isEarlier = isEarlier;
  }

  get first(): Item | undefined {
    return this.#items[0];
  }

  push(item: Item): void {
    let index = this.#items.length;
    while (index > 0) {
      const parentIndex = (index - 1) >> 1;
      const parent = this.#items[parentIndex] as Item;
      if (!this.#isEarlier(item, parent)) break;
      this.#items[index] = parent;
      index = parentIndex;
    }
    this.#items[index] = item;
  }

  /** Removes the earliest item and returns it. */
  shift(): Item | undefined {
    const items = this.#items;
    const first = items[0];
    const last = items.pop();
    if (!last || items.length === 0) return first;
    let index = 0;
    for (let left = items[1]; left; left = items[2 * index + 1]) {
      const right = items[2 * index + 2];
      const child = right && this.#isEarlier(right, left) ? right : left;
      if (!this.#isEarlier(child, last)) break;
      items[index] = child;
      index = 2 * index + (child === left ? 1 : 2);
    }
    items[index] = last;
    return first;
  }
}
