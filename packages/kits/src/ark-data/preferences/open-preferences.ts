// Follows PreferencesImpl in distributeddatamgr_preferences, native/src/preferences_impl.cpp.
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { AppProcess } from '@stagesim/ability-runtime';
import { type Diagnostic, formatLocation, type SourceLocation } from '@stagesim/events';
import { byteOrder } from '@stagesim/kernel';
import { sandboxOf } from '../../core-file-kit/sandbox/app-sandbox.ts';
import { Observers } from './observers.ts';
import { readPreferencesFile, writePreferencesFile } from './stored-values.ts';

/** One process's copy of a preferences file. */
export class OpenPreferences {
  readonly observers: Observers;
  readonly #values: Map<string, unknown>;
  /** The keys changed since the last flush, each with the app line that last changed it. */
  readonly #unflushed = new Map<string, SourceLocation | undefined>();

  /** `savesAtOnce` is true for the GSKV storage type, which needs no flush. */
  constructor(
    readonly process: AppProcess,
    readonly path: string,
    private readonly savesAtOnce: boolean,
    private readonly onFlushed: (keys: readonly string[]) => void,
  ) {
    this.observers = new Observers(process.realm);
    this.#values = readPreferencesFile(sandboxOf(process), path);
  }

  get(key: string): unknown {
    return this.#values.get(key);
  }

  getAll(): Record<string, unknown> {
    return Object.fromEntries([...this.#values].sort(([left], [right]) => byteOrder(left, right)));
  }

  put(key: string, value: unknown): void {
    if (isDeepStrictEqual(this.#values.get(key), value)) return;
    this.#values.set(key, value);
    this.#changed([key]);
  }

  delete(key: string): void {
    if (this.#values.delete(key)) this.#changed([key]);
  }

  clear(): void {
    const keys = [...this.#values.keys()];
    this.#values.clear();
    this.#changed(keys);
  }

  flush(): void {
    if (this.#unflushed.size === 0) return;
    const keys = [...this.#unflushed.keys()];
    writePreferencesFile(sandboxOf(this.process), this.path, this.#values);
    this.#unflushed.clear();
    this.observers.notify(new Map(keys.map((key) => [key, this.#values.get(key)])));
    this.onFlushed(keys);
  }

  /** Warnings about the changes that would be lost if the process ended now. */
  losses(): Diagnostic[] {
    const saved = readPreferencesFile(sandboxOf(this.process), this.path);
    const lost = [...this.#unflushed].filter(([key]) => !isDeepStrictEqual(saved.get(key), this.get(key)));
    if (lost.length === 0) return [];
    const keys = lost.map(([key, at]) => JSON.stringify(key) + (at ? ` (${formatLocation(at)})` : ''));
    const name = JSON.stringify(posix.basename(this.path));
    return [
      {
        severity: 'warning',
        code: 'PREFERENCES_NOT_FLUSHED',
        message: `The process ended with changes to the preferences ${name} that were never flushed, so they are lost: ${keys.join(', ')}.`,
        remedy: 'Call flush() or flushSync() after changing preferences. A process can end with no callback.',
        ...lost[0]?.[1],
      },
    ];
  }

  #changed(keys: readonly string[]): void {
    const at = this.process.realm.callerLocation();
    for (const key of keys) this.#unflushed.set(key, at);
    if (this.savesAtOnce) this.flush();
  }
}
