import type { SourceLocation } from '@stagesim/events';
import type { Task } from '@stagesim/kernel';
import type { Options } from '../values/options.ts';

/** The app's own NavPathInfo. */
export interface PathInfo extends Record<string, unknown> {
  name: unknown;
  param: unknown;
  onPop?: unknown;
  navDestinationId?: string;
}

/** What `pushDestination` rejects with. As on a device, it is a plain object and not an Error. */
export interface PushFailure {
  readonly code: number;
  readonly message: string;
}

/** One place in a stack. Its identity decides whether a destination is kept or built anew. */
export interface PathEntry {
  info: PathInfo;
  /** The entry was brought to the top with a new parameter, so its destination is due an `onNewParam`. */
  hasNewParam?: boolean;
  /** The app line that pushed it. */
  at?: SourceLocation;
  /** Settles the promise of a `pushDestination`. */
  onBuilt?: (failure?: PushFailure) => void;
  /** The entry that comes back if a `replaceDestination` fails. */
  replaced?: PathEntry;
}

/** The entries of a NavPathStack. They change at once, and the Navigation follows in the next frame. */
export class PathList {
  entries: PathEntry[] = [];
  onChange: Task | undefined;
  /** The stack of the enclosing Navigation. */
  parent: object | undefined;
  interception: Options = {};
  /** What the last pop passed to the destination beneath. */
  result: { value: unknown } | undefined;
  wasReplaced = false;
  /** The entries popped since the last frame. A push of the same name reuses one, with its destination. */
  #popped: PathEntry[] = [];

  push(info: PathInfo, { replaces = false, isNew = false } = {}): PathEntry {
    const index =
      isNew || replaces ? -1 : this.#popped.findLastIndex((entry) => entry.info.name === info.name);
    const [revived] = index < 0 ? [] : this.#popped.splice(index, 1);
    const entry = Object.assign(revived ?? {}, { info, replaced: replaces ? this.entries.pop() : undefined });
    this.entries.push(entry);
    this.#changed(replaces);
    return entry;
  }

  /** Brings the entry at `index` to the top with the parameter of `info`. */
  reuse(index: number, info: PathInfo, { replaces = false, popsAbove = false }): void {
    const entry = this.entries[index] as PathEntry;
    const wasTop = index === this.entries.length - 1;
    Object.assign(entry.info, { param: info.param, onPop: info.onPop });
    entry.hasNewParam = true;
    this.entries.splice(index, popsAbove ? this.entries.length : 1);
    if (replaces && !popsAbove && !wasTop) this.entries.pop();
    this.entries.push(entry);
    this.#changed(replaces);
  }

  moveToTop(index: number): void {
    if (!this.entries[index]) return;
    this.entries.push(...this.entries.splice(index, 1));
    this.#changed();
  }

  /** Pops all that lies above `index`, and gives the number of entries popped. */
  popTo(index: number): number {
    this.#popped.push(...this.entries.slice(index + 1));
    return this.remove((_entry, position) => position > index);
  }

  /** Gives the number of entries removed. */
  remove(matches: (entry: PathEntry, index: number) => boolean): number {
    const removed = new Set(this.entries.filter(matches));
    this.entries = this.entries.filter((entry) => !removed.has(entry));

    this.#changed();
    return removed.size;
  }

  /** Follows JSNavPathStack::SetPathStack in arkui_ace_engine, js_nav_path_stack.cpp. */
  replaceAll(infos: readonly PathInfo[]): void {
    const old = this.entries;
    this.entries = Array.from(infos, (info) => {
      const { name, navDestinationId: id, param, onPop } = info;
      const kept = old.find((entry) => id && entry.info.navDestinationId === id && entry.info.name === name);
      if (kept) Object.assign(kept.info, { param, onPop });
      return kept ?? { info };
    });
    this.#changed();
  }

  /** Follows NavPathStack.removeInvalidPage in arkui_ace_engine, jsEnumStyle.js. */
  undo(failed: PathEntry): void {
    this.entries = this.entries.flatMap((entry) => (entry === failed ? (failed.replaced ?? []) : entry));
    this.#changed();
  }

  /** Forgets the last changes, once the Navigation shows them. */
  forgetChanges(): void {
    this.#popped = [];
    this.result = undefined;
    this.wasReplaced = false;
  }

  #changed(wasReplaced = false): void {
    this.wasReplaced = wasReplaced;
    this.onChange?.();
  }
}
