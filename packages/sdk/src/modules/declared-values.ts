import { defineValue, getOrCreate, isFunction, lazyFor } from '@stagesim/kernel';
import {
  type Declaration,
  type EnumValues,
  isTypeOnly,
  lookUp,
  type Reference,
  splitReference,
  staticsOf,
} from '../metadata/declaration.ts';
import { standInAmong } from '../stand-ins/marks.ts';
import type { StandInThread } from '../stand-ins/thread.ts';
import { TypedStandIns } from '../stand-ins/typed.ts';
import { untypedStandIn } from '../stand-ins/untyped.ts';

/** Makes the values that the SDK declares: real enums and constants, and stand-ins for the rest. */
export class DeclaredValues {
  readonly typed: TypedStandIns;
  readonly #thread: StandInThread;
  readonly #follow: (reference: Reference) => unknown;
  readonly #classes = new Map<Declaration, object>();
  readonly #completed = new WeakSet<object>();
  readonly #enumOf = lazyFor((values: EnumValues): object => this.#thread.realm.adopt({ ...values }));

  /** `follow` gives the value that a re-export leads to. */
  constructor(thread: StandInThread, follow: (reference: Reference) => unknown) {
    this.typed = new TypedStandIns(thread);
    this.#thread = thread;
    this.#follow = follow;
  }

  /**
   * The value of a declaration. A variable gets an untyped stand-in: making it is not a use, and a typed
   * value such as 0 or '' could not report a later one.
   */
  create(name: string, declaration: Declaration, api: string): unknown {
    switch (declaration.is) {
      case 'alias':
        return this.#createAlias(name, declaration.to as Reference, api);
      case 'constant':
        return declaration.value;
      case 'enum':
        return this.#enumOf(declaration.values as EnumValues);
      case 'function':
        return this.complete(this.typed.function(name, declaration, { api }), declaration, api);
      case 'class':
        return this.#createClass(declaration, api);
      case 'namespace':
        return this.complete(new this.#thread.realm.intrinsics.Object(), declaration, api);
      case 'interface':
      case 'type':
        return undefined;
      default:
        return untypedStandIn(this.#thread, { api });
    }
  }

  /** Gives a namespace or class of the realm each declared member that it lacks, made on first read. */
  complete<Value>(value: Value, declaration: Declaration | undefined, api: string): Value {
    const owner = value as object;
    // A value that belongs to the host may be shared with other realms, so it must not be changed.
    const hasStatics = declaration?.statics !== undefined || declaration?.extends !== undefined;
    if (!hasStatics || Object(value) !== value || value instanceof Object) return value;
    if (this.#completed.has(owner)) return value;
    this.#completed.add(owner);

    for (const [name, member] of staticsOf(declaration)) {
      if (isTypeOnly(member)) continue;
      const given = Object.getOwnPropertyDescriptor(owner, name);
      if (given?.writable && member.is === 'function' && isFunction(given.value)) {
        Reflect.set(owner, name, this.#acceptingStandIns(name, member, given.value));
      }
      if (given) this.complete(given.value, member, `${api}.${name}`);
      else if (!(name in owner)) this.#addMember(owner, name, member, `${api}.${name}`);
      this.#thread.levels.watch(owner, name, member, `${api}.${name}`);
    }
    return value;
  }

  /**
   * Wraps a simulated function. If it throws when given a stand-in, the call acts as a stand-in too, because
   * on a device it would have got a real argument.
   */
  #acceptingStandIns(
    name: string,
    declaration: Declaration,
    simulated: (...args: unknown[]) => unknown,
  ): unknown {
    const { apply } = this.#thread.realm.global.Reflect;
    return new Proxy(simulated, {
      apply: (target, self, args) => {
        try {
          return apply(target, self, args);
        } catch (error) {
          const api = standInAmong(args);
          if (api === undefined) throw error;
          return apply(this.typed.function(name, declaration, { api }) as typeof simulated, self, args);
        }
      },
    });
  }

  /**
   * An alias into another module is imported from there, since that module may be simulated. Any other is
   * made here, so that its use is reported under the name that the app used.
   */
  #createAlias(name: string, to: Reference, api: string): unknown {
    const { unit } = splitReference(to);
    if (unit.startsWith('@') && !api.startsWith(`${unit}.`)) return this.#follow(to);
    const target = lookUp(to);
    return target && this.create(name, target, api);
  }

  #createClass(declaration: Declaration, api: string): object {
    const standIn = getOrCreate(this.#classes, declaration, () => this.typed.class(declaration, api));
    return this.complete(standIn, declaration, api);
  }

  #addMember(owner: object, name: string, member: Declaration, api: string): void {
    const made = new Map<string, unknown>();
    const get = (): unknown => {
      if (member.is === 'variable') return this.typed.read(name, member, { api }, made);
      return getOrCreate(made, name, () => this.create(name, member, api));
    };
    function set(this: object, value: unknown): void {
      defineValue(this, name, value);
    }
    // Whatever walks over the object, as deep observation does, must not count as reading its variables.
    const enumerable = member.is !== 'variable';
    Reflect.defineProperty(owner, name, { get, set, enumerable, configurable: true });
  }
}
