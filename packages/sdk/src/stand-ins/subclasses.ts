import { isFunction, isRecord, lazyFor, prototypeChain } from '@stagesim/kernel';
import { isStandIn } from './marks.ts';

const ASSIGNMENT = /\bthis\.([\w$]+)\s*(?:\?\?|\|\|)?=(?!=)/g;

const assignedBy = lazyFor((owner: object): Set<string | undefined> => {
  const source = Function.prototype.toString.call(owner);
  return new Set(Array.from(source.matchAll(ASSIGNMENT), ([, name]) => name));
});

/**
 * Whether a class of the app assigns `name` on its instances. A field without an initialiser shows only in
 * the source, and it must read as `undefined`, not as a member of a base class that we lack.
 */
export function isOwnField(instance: object, name: string): boolean {
  return prototypeChain(instance).some((prototype) => {
    const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    return isFunction(owner) && assignedBy(owner).has(name);
  });
}

/** Whether `args` are those of a property, method or parameter decorator. */
export function decoratesMember(args: readonly unknown[]): boolean {
  const [target, key, detail] = args;
  if (args.length < 2 || args.length > 3 || !['string', 'symbol'].includes(typeof key)) return false;
  if (isRecord(target)) return Object.hasOwn(target, 'constructor');
  const isDetail = isRecord(detail)
    ? 'configurable' in detail
    : ['undefined', 'number'].includes(typeof detail);
  return isFunction(target) && !isStandIn(target) && args.length === 3 && isDetail;
}

/**
 * Whether the running call of `callee` decorates a class. Only the caller tells `@Decorator class A`
 * from `@Factory(A)`: the first comes from the helper that compilers emit for decorators.
 */
export function decoratesClass(args: readonly unknown[], callee: (...args: never[]) => unknown): boolean {
  if (args.length !== 1 || !isFunction(args[0])) return false;
  const holder = { stack: '' };
  Error.captureStackTrace(holder, callee);
  return holder.stack.split('\n', 2)[1]?.includes('__decorate') === true;
}
