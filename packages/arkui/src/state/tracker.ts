import type { Cell } from './cell.ts';

/** Something that can be read and can change, represented by the set of observers that have read it. */
export type Source = Set<Observer>;

/** Code that must run again when a source changes that it read in its last run. */
export abstract class Observer {
  readonly sources: Source[] = [];
  /** The instance of the struct that this observer renders a part of, if any. */
  readonly owner: unknown;

  constructor(owner?: unknown) {
    this.owner = owner;
  }

  /** Called when the observer's own code changes a variable while it runs. */
  hasChanged?(cell: Cell): void;

  /** Called when one of its sources has changed. */
  abstract invalidate(): void;

  /** Forgets its sources, so that their changes no longer reach it. */
  release(): void {
    for (const source of this.sources) source.delete(this);
    this.sources.length = 0;
  }
}

/** Records which observer reads which source, for one process. */
export class DependencyTracker {
  /** The observer that is running, which comes to depend on whatever is read. */
  current: Observer | undefined;
  /** The variable that was read last. */
  lastRead: Cell | undefined;

  /** The result of `read`, and the last variable that it read. This is how a @Link finds its source. */
  lastCellReadBy(read: () => unknown): { value: unknown; cell: Cell | undefined } {
    this.lastRead = undefined;
    return { value: read(), cell: this.lastRead };
  }

  read(source: Source): void {
    const observer = this.current;
    if (!observer || source.has(observer)) return;
    source.add(observer);
    observer.sources.push(source);
  }

  write(source: Source): void {
    for (const observer of [...source]) observer.invalidate();
  }

  /**
   * Runs `work`, and makes what it reads the observer's sources. With no observer, reads are not recorded.
   */
  track<Result>(observer: Observer | undefined, work: () => Result): Result {
    const outer = this.current;
    observer?.release();
    this.current = observer;
    try {
      return work();
    } finally {
      this.current = outer;
    }
  }
}
