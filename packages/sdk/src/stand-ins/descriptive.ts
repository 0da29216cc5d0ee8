import { isDeepStrictEqual } from 'node:util';
import { defineValue, isRecord, lazyFor } from '@stagesim/kernel';
import type { ThreadHost } from '../contract/platform.ts';
import {
  apiName,
  type Declaration,
  declaredMember,
  declaredType,
  lookUp,
  staticsOf,
  type TypeName,
} from '../metadata/declaration.ts';

import { realmFunction } from './thread.ts';

type Call = readonly [method: string, args: readonly unknown[]];

/** What a descriptive value was made with, and the last call of each of its methods. */
export interface Described {
  readonly args: readonly unknown[];
  readonly calls: readonly Call[];
}

/**
 * The key of a value's `Described`. It is an ordinary property, so it is copied and observed with the app's
 * state.
 */
const DESCRIBED = '__described';

const classesOf = lazyFor((_host: ThreadHost) => new Map<Declaration, DescriptiveClass>());

interface DescriptiveClass {
  new (...args: unknown[]): object;
  readonly prototype: object;
}

/** What a value of a `descriptive` class was given, or `undefined` for any other value. */
export function described(value: unknown): Described | undefined {
  return isRecord(value) && Object.hasOwn(value, DESCRIBED) ? (value[DESCRIBED] as Described) : undefined;
}

/**
 * A class or namespace of the SDK whose values only tell the renderer how something looks. We draw no pixels,
 * so recording their arguments simulates them fully. A member that reads something back is still a stand-in.
 */
export function descriptive(host: ThreadHost, api: string): DescriptiveClass | undefined {
  const declaration = declaredType(api);
  return declaration && classFor(host, declaration, api);
}

function classFor(host: ThreadHost, declaration: Declaration, api: string): DescriptiveClass {
  const known = classesOf(host).get(declaration);
  if (known) return known;
  const target = realmFunction(host.realm);
  target.prototype = Object.create(createMembers(host, declaration, api));
  const created = new Proxy(target, {
    construct(_target, args, newTarget) {
      const description = host.realm.adopt({ [DESCRIBED]: { args, calls: [] } });
      return Object.assign(Object.create(newTarget.prototype), description);
    },
  }) as unknown as DescriptiveClass;
  classesOf(host).set(declaration, created);
  for (const [name, member] of staticsOf(declaration)) addMaker(host, target, name, member);
  return created;
}

/** A static function or constant that gives a descriptive value, such as `TransitionEffect.OPACITY`. */
function addMaker(host: ThreadHost, owner: object, name: string, { is, sync, type }: Declaration): void {
  const result = sync ?? type;
  if (!result?.includes('#') || (is !== 'function' && is !== 'variable')) return;
  const make = host.realm.adopt((...args: unknown[]): object => {
    const Made = classFor(host, lookUp(result) as Declaration, apiName(result));
    return new Made(...args);
  });
  if (is === 'function') defineValue(owner, name, make);
  else Object.defineProperty(owner, name, { get: make, configurable: true });
}

/**
 * Whether a method returns its object or nothing. Where a base class returns `this` as a type parameter, the
 * metadata has `any`.
 */
function isChained(result: TypeName | undefined): boolean {
  return result !== undefined && (result.includes('#') || ['this', 'any', 'void'].includes(result));
}

function createMembers({ realm, platform }: ThreadHost, declaration: Declaration, api: string): object {
  const createMethod = (name: string): unknown =>
    realm.adopt(function (this: object, ...args: unknown[]): object {
      const { args: given = [], calls = [] } = described(this) ?? {};
      const last = calls.find(([method]) => method === name);
      if (last && isDeepStrictEqual([...last[1]], args)) return this;
      const others = [...calls].filter((call) => call !== last);
      Reflect.set(this, DESCRIBED, realm.adopt({ args: given, calls: [...others, [name, args]] }));
      return this;
    });
  return new Proxy(new realm.intrinsics.Object(), {
    get(base, name, receiver): unknown {
      if (typeof name === 'symbol' || name in base) return Reflect.get(base, name, receiver);
      const member = declaredMember(declaration, name);
      if (!member || member.optional) return undefined;
      if (!isChained(member.sync)) return platform.missingMember(api, name);
      defineValue(base, name, createMethod(name));
      return Reflect.get(base, name);
    },
  });
}
