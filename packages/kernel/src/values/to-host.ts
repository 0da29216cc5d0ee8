import { types } from 'node:util';
import { builtinKind, defineHidden, defineValue, isFunction, isRecord, prototypeChain } from './objects.ts';
import { PlatformObject } from './platform-object.ts';

const ERROR_CLASSES = [TypeError, RangeError, SyntaxError, ReferenceError, URIError, EvalError];

/** Values whose state is in no property, and which `structuredClone` can copy. */
const isCloneable = (value: object): boolean =>
  types.isArrayBuffer(value) ||
  ArrayBuffer.isView(value) ||
  types.isRegExp(value) ||
  (types.isBoxedPrimitive(value) && !types.isSymbolObject(value));

const isCollection = (value: object): boolean =>
  Symbol.iterator in value && ('forEach' in value || 'length' in value);

/**
 * Gives the copy of a collection its methods. They are not enumerable, so only items are compared and
 * printed.
 */
function copyMethods(collection: object, copy: unknown[]): void {
  for (const prototype of prototypeChain(collection)) {
    if (types.isProxy(prototype)) return;
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (name === 'constructor' || !isFunction(value) || Object.hasOwn(copy, name)) continue;
      Object.defineProperty(copy, name, { value: value.bind(collection) });
    }
  }
}

function newError({ name, message }: Record<string, unknown>): Error {
  const error = new (ERROR_CLASSES.find((known) => known.name === name) ?? Error)(String(message));
  if (error.name !== name) defineHidden(error, 'name', name);
  return error;
}

/**
 * A deep copy that belongs to the host, so that `toEqual` and `instanceof` work in a test. Class instances
 * become plain objects. Functions, promises and platform objects are left as they are, except that a platform
 * collection becomes an array that keeps its methods.
 */
export function toHost(value: unknown, copies = new Map<object, unknown>()): unknown {
  if (!isRecord(value) || types.isPromise(value)) return value;
  if (value instanceof PlatformObject && !isCollection(value)) return value;
  if (copies.has(value)) return copies.get(value);
  if (isCloneable(value)) return structuredClone(value);
  const remember = <Copy>(copy: Copy): Copy => {
    copies.set(value, copy);
    return copy;
  };
  const copyOf = (item: unknown): unknown => toHost(item, copies);

  // The tag also tells the kind of a proxy that observes UI state.
  const kind = builtinKind(value);
  const items = value as unknown as Iterable<never>;
  if (kind === 'Array' || value instanceof PlatformObject) {
    const copy = remember<unknown[]>([]);
    for (const item of items) copy.push(copyOf(item));
    if (value instanceof PlatformObject) copyMethods(value, copy);
    return copy;
  }
  if (kind === 'Map') {
    const copy = remember(new Map());
    for (const [key, item] of items as Iterable<[unknown, unknown]>) copy.set(copyOf(key), copyOf(item));
    return copy;
  }
  if (kind === 'Set') {
    const copy = remember(new Set());
    for (const item of items) copy.add(copyOf(item));
    return copy;
  }
  if (typeof value.getTime === 'function' && typeof value.toISOString === 'function') {
    return new Date(value.getTime());
  }
  const copy = remember(kind === 'Error' ? newError(value) : {});
  if (kind === 'Error' && 'cause' in value) defineHidden(copy, 'cause', copyOf(value.cause));
  for (const key of Object.keys(value)) defineValue(copy, key, copyOf(value[key]));
  return copy;
}
