/** Whether a value is an object or array, and not `null` or a function. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whether a value can be called. */
export function isFunction(value: unknown): value is (...args: unknown[]) => unknown {
  return typeof value === 'function';
}

/** The built-in kind of an object (`Map`, `Date`, `Error`…), whichever realm it belongs to. */
export function builtinKind(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** Sets an own property, even one named `__proto__`. */
export function defineValue(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Compares strings by code unit, in no locale: `Task10` < `Task2`, `Z` < `a`. */
export function byteOrder(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}

/** Sets an own property that is not enumerable, as a class does with its methods. */
export function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

/** The prototypes that a value inherits from, the nearest first. */
export function prototypeChain(value: unknown): object[] {
  const prototype: object | null = Object.getPrototypeOf(Object(value));
  return prototype ? [prototype, ...prototypeChain(prototype)] : [];
}

/** Whether an object has a method or a getter of its own. */
export function hasMethods(value: object): boolean {
  const properties = Object.values(Object.getOwnPropertyDescriptors(value));
  return properties.some((property) => property.get !== undefined || isFunction(property.value));
}
