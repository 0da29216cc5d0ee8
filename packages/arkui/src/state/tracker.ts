import type { Cell } from './cell.ts';

/** Something that can be read and can change: it is the set of those who have read it. */
export type Source = Set<Observer>;

/** Something that depends on the sources that it read the last time it ran. */
export abstract class Observer {
  readonly sources: Source[] = [];
  /** The instance of the struct that it renders a part of, if any. */
  readonly owner: unknown;

  constructor(owner?: unknown) {
    this.owner = owner;
  }

  /** It has itself changed a variable while it ran. */
  hasChanged?(cell: Cell): void;

  /** One of its sources has changed. */
  abstract invalidate(): void;

  release(): void {
    for (const source of this.sources) source.delete(this);
    this.sources.length = 0;
  }
}

/** Records who reads what, for one process. */
export class DependencyTracker {
  /** The variable that was read last, by which a @Link finds its source. */
  lastRead: Cell | undefined;
  #current: Observer | undefined;

  get current(): Observer | undefined {
    return this.#current;
  }

  read(source: Source): void {
    const observer = this.#current;
    if (!observer || source.has(observer)) return;
    source.add(observer);
    observer.sources.push(source);
  }

  write(source: Source): void {
    for (const observer of [...source]) observer.invalidate();
  }

  /** What `work` reads replaces the observer's sources. With no observer, nothing depends on it. */
  track<Result>(observer: Observer | undefined, work: () => Result): Result {
    const outer = this.#current;
    observer?.release();
    this.#current = observer;
    try {
      return work();
    } finally {
      this.#current = outer;
    }
  }
}
