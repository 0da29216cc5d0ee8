import { defineHidden, getOrCreate, isFunction, lazyFor } from '@stagesim/kernel';
import { apiName, type Declaration, declaredMember, lookUp, type TypeName } from '../metadata/declaration.ts';
import { isStandIn, markStandIn, primitiveOf, standInApi } from './marks.ts';
import { refuseSystemApi } from './system-apis.ts';
import { MAX_DEPTH, realmFunction, resolveLater, type StandInThread } from './thread.ts';
import { type AccessPath, untypedStandIn } from './untyped.ts';

const EMPTY_VALUES: Readonly<Record<TypeName, () => unknown>> = {
  void: () => undefined,
  boolean: () => false,
  number: () => 0,
  bigint: () => 0n,
  string: () => '',
  Array: () => [],
  Object: () => ({}),
  Map: () => new Map(),
  Set: () => new Set(),
  ArrayBuffer: () => new ArrayBuffer(0),
  Uint8Array: () => new Uint8Array(0),
  iterator: () => ({
    next: () => ({ done: true, value: undefined }),
    [Symbol.iterator](): unknown {
      return this;
    },
  }),
};

/** The key of an instance's `AccessPath`. A property is also found through a proxy that observes it. */
const PATH = Symbol('path');

/** Whether a function's callback is a listener, although the SDK declares it as an `AsyncCallback`. */
function subscribes(name: string, { promise, callback }: Declaration): boolean {
  if (/^(on|once|off)($|[A-Z])/.test(name)) return promise === undefined;
  return /^(subscribe|register)/.test(name) && promise === undefined && callback !== 'void';
}

function createInstance(prototype: object, path: AccessPath): object {
  return Object.create(prototype, { [PATH]: { value: path } });
}

/** Stand-ins that have the shape which the SDK declares. */
export class TypedStandIns {
  readonly #thread: StandInThread;
  readonly #membersOf = lazyFor((_instance: object) => new Map<string, unknown>());
  readonly #prototypes = new Map<Declaration, object>();

  constructor(thread: StandInThread) {
    this.#thread = thread;
  }

  /** The empty value of a type. */
  emptyValue(type: TypeName, path: AccessPath): unknown {
    const empty = EMPTY_VALUES[type];
    if (empty) return this.#thread.realm.adopt(empty());
    const declaration = type.includes('#') ? lookUp(type) : undefined;
    if (declaration?.values) return Object.values(declaration.values)[0];
    const { depth = 0 } = path;
    if (depth > MAX_DEPTH) return undefined;
    if (!declaration) return untypedStandIn(this.#thread, { ...path, isSettled: true });
    return markStandIn(createInstance(this.#prototypeOf(declaration, apiName(type)), path), path.api);
  }

  /** The value of a variable or property. Reading it is a use. */
  read(
    name: string,
    { type = 'any' }: Declaration,
    path: AccessPath,
    made = new Map<string, unknown>(),
  ): unknown {
    this.#thread.usage.record(path.api);
    const value = getOrCreate(made, name, () => this.emptyValue(type, path));
    return this.#thread.guard.step(`${path.api} (${name})`, [], () => value);
  }

  function(name: string, declaration: Declaration, path: AccessPath): object {
    const call = (self: unknown, args: unknown[]): unknown => this.#call(name, declaration, path, self, args);
    const standIn = this.#thread.realm.adopt(function (this: unknown, ...args: unknown[]): unknown {
      return call(this, args);
    });
    return markStandIn(standIn, path.api);
  }

  class(declaration: Declaration, api: string): object {
    const target = realmFunction(this.#thread.realm);
    target.prototype = this.#prototypeOf(declaration, api);
    const standIn: object = new Proxy(target, {
      construct: (_target, _args, newTarget) => {
        this.#thread.usage.record(api);
        // The metadata cannot say that a class extends one of the language's, such as Array.
        const isUnknown = !declaration.members && !declaration.extends && newTarget === standIn;
        if (isUnknown) return untypedStandIn(this.#thread, { api, isSettled: true });
        const instance = createInstance(newTarget.prototype, { api });
        return newTarget === standIn ? markStandIn(instance, api) : instance;
      },
      // A few classes of the SDK are also called, as components are.
      apply: (_target, _self, args) => untypedStandIn(this.#thread, { api })(...args),
    });
    defineHidden(target.prototype, 'constructor', standIn);
    return markStandIn(standIn, api);
  }

  /** A member of an instance, or `undefined` for an optional method, which is the app's to define. */
  member(name: string, declaration: Declaration, path: AccessPath, made: Map<string, unknown>): unknown {
    if (declaration.is === 'constant') return declaration.value;
    if (declaration.is !== 'function') return this.read(name, declaration, path, made);
    if (!made.has(name) && !declaration.optional) made.set(name, this.function(name, declaration, path));
    return made.get(name);
  }

  #call(name: string, declaration: Declaration, path: AccessPath, self: unknown, args: unknown[]): unknown {
    const { api } = path;
    const { sync, promise, callback } = declaration;
    const result = (type: TypeName): unknown => (type === 'this' ? self : this.emptyValue(type, path));
    const last = args.at(-1);
    const takesResult = isFunction(last) && !isStandIn(last) && !subscribes(name, declaration);
    if (declaration.system && this.#thread.refusesSystemApis) {
      const given = callback && takesResult ? last : undefined;
      return refuseSystemApi(this.#thread.realm, api, Boolean(given ?? promise), given);
    }

    this.#thread.usage.record(api);
    if (callback && takesResult) {
      resolveLater(this.#thread, api, last, result(callback));
    } else if (promise) {
      return resolveLater(this.#thread, api, undefined, result(promise));
    }
    if (sync === undefined || sync === 'void') return undefined;
    const make = (): unknown => (sync === 'any' ? untypedStandIn(this.#thread, path) : result(sync));
    return this.#thread.guard.step(`${api} (${name}())`, [self, ...args], make);
  }

  #prototypeOf(shape: Declaration, api: string): object {
    return getOrCreate(this.#prototypes, shape, () => this.#createPrototype(shape, api));
  }

  #createPrototype(shape: Declaration, shapeApi: string): object {
    const { realm, guard, levels } = this.#thread;
    const root = realm.intrinsics.Object.prototype;
    const [parentType] = shape.extends ?? [];
    const parent = parentType ? lookUp(parentType) : undefined;
    const base = parentType && parent ? this.#prototypeOf(parent, apiName(parentType)) : root;
    return new Proxy(Object.create(base) as object, {
      get: (target, key, receiver: { [PATH]?: AccessPath }) => {
        guard.touch(receiver);
        if (Object.hasOwn(target, key)) return Reflect.get(target, key, receiver);
        if (typeof key === 'symbol') return this.#protocol(key, receiver);
        const member = declaredMember(shape, key);
        if (!member) return Reflect.get(root, key, receiver);
        levels.checkMember(shapeApi, key, member);
        const { api, depth = 0 } = receiver[PATH] ?? { api: shapeApi };
        return this.member(key, member, { api, depth: depth + 1 }, this.#membersOf(receiver));
      },
    });
  }

  #protocol(key: symbol, receiver: object): unknown {
    const { realm, usage } = this.#thread;
    const api = standInApi(receiver);
    if (key === Symbol.iterator) {
      return realm.adopt(() => {
        if (api !== undefined) usage.record(api);
        return EMPTY_VALUES.iterator?.();
      });
    }
    if (key !== Symbol.toPrimitive || api === undefined) return undefined;
    return realm.adopt((hint: unknown) => {
      usage.record(api);
      return primitiveOf(api, hint);
    });
  }
}
