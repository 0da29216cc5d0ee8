import { isFunction, type Realm } from '@stagesim/kernel';
import { parameterError } from './business-error.ts';

/** The app's callbacks behind an `on` and `off` pair. A callback that is added twice is called once. */
export class Listeners {
  readonly #realm: Realm;
  readonly #byType = new Map<unknown, Map<unknown, { once: boolean }>>();

  constructor(realm: Realm) {
    this.#realm = realm;
  }

  add(type: unknown, callback: unknown, once = false): void {
    if (!isFunction(callback)) throw parameterError();
    this.#byType.set(type, (this.#byType.get(type) ?? new Map()).set(callback, { once }));
  }

  /** Without a callback, all callbacks of that type are removed. */
  remove(type: unknown, callback?: unknown): void {
    if (isFunction(callback)) this.#byType.get(type)?.delete(callback);
    else this.#byType.delete(type);
  }

  clear(): void {
    this.#byType.clear();
  }

  count(type: unknown): number {
    return this.#byType.get(type)?.size ?? 0;
  }

  /** Each callback gets its own copy of `args`. A callback that an earlier one has removed is skipped. */
  notify(type: unknown, ...args: unknown[]): void {
    for (const [callback, { once }] of [...(this.#byType.get(type) ?? [])]) {
      if (!this.#byType.get(type)?.has(callback)) continue;
      if (once) this.remove(type, callback);
      this.#realm.call(callback, undefined, ...args);
    }
  }
}
