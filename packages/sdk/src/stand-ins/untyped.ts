import { getOrCreate, isFunction } from '@stagesim/kernel';
import { letJsonParseStandIns } from './json.ts';
import { isStandIn, markStandIn, primitiveOf } from './marks.ts';
import { decoratesClass, decoratesMember, isOwnField } from './subclasses.ts';
import { MAX_DEPTH, realmFunction, resolveLater, type StandInThread } from './thread.ts';

type Callable = (...args: unknown[]) => unknown;

/** How the app got to a stand-in: the chain of reads and calls that began at `api`. */
export interface AccessPath {
  readonly api: string;
  /** The member that gave it, with `()` for each call since. */
  readonly step?: string;
  /** How many reads and calls led to it. */
  readonly depth?: number;
  /** It has no `then`. A promise that resolved to a value with `then` would await that value too. */
  readonly isSettled?: boolean;
}

const PROMISE_METHODS = new Set(['then', 'catch', 'finally']);
const COUNTS = new Set(['length', 'size', 'byteLength']);

/** Names by which libraries and our own runtime probe a value. */
const isProbe = (name: string): boolean => name.startsWith('__') || name === 'asymmetricMatch';

/** A value of which nothing is known: whatever is done to it gives another one. */
export function untypedStandIn(thread: StandInThread, path: AccessPath): Callable {
  letJsonParseStandIns(thread);
  return new UntypedStandIn(thread, path).value;
}

class UntypedStandIn implements ProxyHandler<Callable> {
  readonly value: Callable;
  readonly #thread: StandInThread;
  readonly #path: AccessPath;
  readonly #members = new Map<PropertyKey, unknown>();

  constructor(thread: StandInThread, path: AccessPath) {
    this.#thread = thread;
    this.#path = path;
    this.value = markStandIn(new Proxy(realmFunction(thread.realm), this), path.api);
  }

  get(target: Callable, key: string | symbol, receiver: object): unknown {
    this.#thread.guard.touch(this.value);
    if (key === 'prototype') return getOrCreate(this.#members, key, () => this.#basePrototype());
    if (key === 'constructor' || Object.prototype.propertyIsEnumerable.call(target, key)) {
      return Reflect.get(target, key, receiver);
    }
    if (!isStandIn(receiver)) return this.#inheritedStatic(target, key, receiver);
    if (key === 'then' && this.#path.isSettled) return undefined;
    const protocol = this.#protocol(key);
    if (protocol) return getOrCreate(this.#members, key, () => this.#asMethod(protocol));
    if (key === Symbol.hasInstance) this.#use();
    if (typeof key === 'symbol' || isProbe(key)) return undefined;
    this.#use();
    return this.#read(key);
  }

  set(target: Callable, key: string | symbol, value: unknown, receiver: object): boolean {
    // A function's own `name` and `length` are read-only, so this defines rather than assigns.
    const property = { value, writable: true, enumerable: true, configurable: true };
    if (receiver === this.value) this.#use();
    Reflect.defineProperty(receiver === this.value ? target : receiver, key, property);
    return true;
  }

  apply(_target: Callable, _self: unknown, args: unknown[]): unknown {
    this.#use();
    if (decoratesMember(args)) return undefined;
    return decoratesClass(args, this.apply) ? args[0] : this.#result(args);
  }

  construct(_target: Callable, args: unknown[], newTarget: Callable): object {
    this.#use();
    if (newTarget !== this.value) return Object.create(newTarget.prototype);
    return this.#result(args) ?? this.#next('new');
  }

  #use(): void {
    this.#thread.guard.touch(this.value);
    this.#thread.usage.record(this.#path.api);
  }

  #next(step: string, isSettled = false): Callable {
    const { api, depth = 0 } = this.#path;
    return untypedStandIn(this.#thread, { api, step, depth: depth + 1, isSettled });
  }

  #stepName(step: string): string {
    return `${this.#path.api} (${step})`;
  }

  #guarded(step: string, args: readonly unknown[], make: () => unknown): unknown {
    if ((this.#path.depth ?? 0) >= MAX_DEPTH) return undefined;
    return this.#thread.guard.step(this.#stepName(step), [this.value, ...args], make);
  }

  #read(name: string): unknown {
    // A method must stay callable: it is its result that ends a loop.
    const isMethod = this.#thread.guard.hasTaken(this.#stepName(`${name}()`));
    const member = (): unknown => getOrCreate(this.#members, name, () => this.#next(name));
    if (isMethod) return member();
    return this.#guarded(name, [], () => (COUNTS.has(name) ? 0 : member()));
  }

  #result(args: readonly unknown[]): object | undefined {
    const step = `${this.#path.step ?? ''}()`;
    return this.#guarded(step, args, () => this.#next(step)) as object | undefined;
  }

  #asMethod(method: Callable): Callable {
    return this.#thread.realm.adopt((...args: unknown[]) => {
      this.#use();
      return method(...args);
    });
  }

  /** The methods by which the language awaits, iterates and converts a value. */
  #protocol(key: string | symbol): Callable | undefined {
    const { api } = this.#path;
    if (key === Symbol.toPrimitive) return (hint) => this.#convert(hint);
    if (key === 'toString' || key === 'toJSON') return () => primitiveOf(api, 'string');
    if (key === 'valueOf') return () => this.#convert('number');
    if (key === Symbol.iterator) return () => new this.#thread.realm.intrinsics.Array().values();
    if (typeof key === 'symbol' || !PROMISE_METHODS.has(key)) return undefined;
    return (...handlers) => {
      const promise = resolveLater(
        this.#thread,
        api,
        undefined,
        this.#next('await', true),
      ) as Promise<unknown>;
      return Reflect.apply(Reflect.get(promise, key), promise, handlers);
    };
  }

  #convert(hint: unknown): unknown {
    return this.#thread.guard.step(this.#stepName('as a value'), [], () => primitiveOf(this.#path.api, hint));
  }

  /** A static member of a subclass: what every function has, or else one of the class that we lack. */
  #inheritedStatic(target: Callable, key: string | symbol, receiver: object): unknown {
    if (key in target || !this.#mayBeInherited(key)) return Reflect.get(target, key, receiver);
    const source = isFunction(receiver) ? Function.prototype.toString.call(receiver) : '';
    if (source.includes(`.${key} =`)) return undefined;
    this.#use();
    return this.#read(key);
  }

  #mayBeInherited(key: string | symbol): key is string {
    return typeof key === 'string' && !key.startsWith('_') && !this.#protocol(key) && !isProbe(key);
  }

  /** What the instances of a subclass inherit from. */
  #basePrototype(): object {
    return new Proxy(new this.#thread.realm.intrinsics.Object(), {
      get: (base, key, receiver: object) => {
        if (key in base || !this.#mayBeInherited(key)) return Reflect.get(base, key, receiver);
        if (isOwnField(receiver, key)) return undefined;
        this.#use();
        return this.#read(key);
      },
    });
  }
}
