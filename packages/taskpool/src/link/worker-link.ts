import { types } from 'node:util';
import { type Deferred, getOrCreate, isFunction, lazyFor } from '@stagesim/kernel';
import { standInApi, type ThreadHost } from '@stagesim/sdk';
import type { CallbackCall } from '../protocol/messages.ts';
import { createRemoteObject, type ObjectAccess } from '../values/remote-objects.ts';
import type { Reference } from '../values/wire.ts';
import { Link, type LinkEnd } from './link.ts';

type Callback = (...args: unknown[]) => unknown;

export interface WorkerEnd extends LinkEnd {
  readonly access: ObjectAccess;
  /** Makes `work` count, whenever it runs, as part of the job that is running now. */
  inThisJob<Args extends unknown[]>(work: (...args: Args) => void): (...args: Args) => void;
}

/** A pool thread's end. The main thread's objects arrive as proxies, and functions leave as callbacks. */
export class WorkerLink extends Link {
  readonly #end: WorkerEnd;
  readonly #proxies = new Map<number, object>();
  readonly #callbacks: { readonly original: Callback; readonly run: (args: unknown[]) => void }[] = [];
  readonly #references = new WeakMap<object, Reference>();

  constructor(host: ThreadHost, end: WorkerEnd) {
    super(host, 'pool', end);
    this.#end = end;
  }

  runCallback({ id, args }: CallbackCall): void {
    this.#callbacks[id]?.run(this.decode(args) as unknown[]);
  }

  protected referTo(value: object): Reference | undefined {
    const api = standInApi(value);
    if (api !== undefined) return { is: 'standIn', api };
    if (isFunction(value) && !this.#references.has(value)) {
      const call = (args: unknown[]): void => void this.host.realm.call(value, undefined, ...args);
      const run = this.#end.inThisJob(call);
      this.#references.set(value, { is: 'callback', id: this.#callbacks.push({ original: value, run }) - 1 });
    }
    return this.#references.get(value);
  }

  protected follow(reference: Reference): unknown {
    if (reference.is === 'callback') return this.#callbacks[reference.id]?.original;
    if (reference.is !== 'handle') return undefined;
    const register = (alias: object): void => void this.#references.set(alias, reference);
    return getOrCreate(this.#proxies, reference.id, () =>
      createRemoteObject(this.host.realm, this.#end.access, reference.isCallable, register),
    );
  }

  protected override defer(): Deferred {
    const { promise, resolve, reject } = super.defer();
    return { promise, resolve: this.#end.inThisJob(resolve), reject: this.#end.inThisJob(reject) };
  }

  /** An observer's methods go along, as callbacks that keep their `this`. */
  protected override entriesOf(value: object): [string, unknown][] {
    const entries = new Map<string, unknown>(Object.entries(value));
    for (const [name, method] of methodsOf(value)) {
      if (!entries.has(name)) entries.set(name, method);
    }
    return [...entries];
  }
}

const methodsOf = lazyFor((owner: object) => {
  const methods = new Map<string, Callback>();
  const isOwnClass = (prototype: object | null): prototype is object =>
    prototype !== null && !types.isProxy(prototype) && Object.getPrototypeOf(prototype) !== null;
  for (
    let prototype = Object.getPrototypeOf(owner);
    isOwnClass(prototype);
    prototype = Object.getPrototypeOf(prototype)
  ) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (name !== 'constructor' && isFunction(value) && !methods.has(name))
        methods.set(name, value.bind(owner));
    }
  }
  return methods;
});
