import { isFunction, isRecord } from './objects.ts';

/** The classes that `isHostPrototype` and `isHostInstance` can test for. */
const KINDS = ['Object', 'Function', 'Error', 'TypeError', 'RangeError'] as const;

/** Maps each test realm's prototypes of those classes to ours. */
const counterparts = new WeakMap<object, object>();
let hasTestRealm = false;

/** Jest runs a test in a realm of its own. This makes its values count as the host's, and not as an app's. */
export function admitTestRealm(global: typeof globalThis): void {
  if (global.Object === Object) return;
  hasTestRealm = true;
  for (const kind of KINDS) counterparts.set(global[kind].prototype, globalThis[kind].prototype);
}

/** Whether `value` is the prototype of `hostClass`, ours or a test realm's. */
export function isHostPrototype(value: unknown, { prototype }: { prototype: object }): boolean {
  return value === prototype || (hasTestRealm && counterparts.get(value as object) === prototype);
}

/** `instanceof`, for our own values and a test realm's. */
export function isHostInstance<Instance>(
  value: unknown,
  hostClass: (new () => Instance) & { prototype: unknown },
): value is Instance {
  if (value instanceof hostClass) return true;
  if (!hasTestRealm || !(isRecord(value) || isFunction(value))) return false;
  for (let link = Object.getPrototypeOf(value); link; link = Object.getPrototypeOf(link)) {
    if (counterparts.get(link) === hostClass.prototype) return true;
  }
  return false;
}
