import { types } from 'node:util';
import { type Deferred, isFunction, lazyFor } from '@stagesim/kernel';
import { standInApi, type ThreadHost } from '@stagesim/sdk';
import type { CallbackCall, Settlement } from '../protocol/messages.ts';
import { createRemoteObject, type ObjectAccess } from '../values/remote-objects.ts';
import type { DefinitionRef, Reference } from '../values/wire.ts';
import { Link } from './link.ts';

type Callback = (...args: unknown[]) => unknown;

export interface WorkerEnd {
  readonly access: ObjectAccess;
  loadDefinitions(ref: DefinitionRef): void;
  send(settlement: Settlement): void;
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
    super(host, 'pool');
    this.#end = end;
  }

  runCallback({ id, args }: CallbackCall): void {
    this.#callbacks[id]?.run(this.decode(args) as unknown[]);
  }

  protected referTo(value: object): Reference | undefined {
    const api = standInApi(value);
    if (api !== undefined) return { is: 'standIn', api };
    if (isFunction(value) && !this.#references.has(value)) {
      const run = this.#end.inThisJob(
        (args: unknown[]) => void this.host.realm.call(value, undefined, ...args),
      );
      this.#references.set(value, { is: 'callback', id: this.#callbacks.push({ original: value, run }) - 1 });
    }
    return this.#references.get(value);
  }

  protected follow(reference: Reference): unknown {
    if (reference.is === 'callback') return this.#callbacks[reference.id]?.original;
    if (reference.is !== 'handle') return undefined;
    let proxy = this.#proxies.get(reference.id);
    if (!proxy) {
      proxy = createRemoteObject(this.host.realm, this.#end.access, reference.isCallable, (alias) =>
        this.#references.set(alias, reference),
      );
      this.#proxies.set(reference.id, proxy);
    }
    return proxy;
  }

  protected loadFile(ref: DefinitionRef): void {
    this.#end.loadDefinitions(ref);
  }

  protected sendSettlement(settlement: Settlement): void {
    this.#end.send(settlement);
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
  const isOwnClass = (link: object | null): link is object =>
    link !== null && !types.isProxy(link) && Object.getPrototypeOf(link) !== null;
  for (let link = Object.getPrototypeOf(owner); isOwnClass(link); link = Object.getPrototypeOf(link)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(link))) {
      if (name !== 'constructor' && isFunction(value) && !methods.has(name))
        methods.set(name, value.bind(owner));
    }
  }
  return methods;
});
