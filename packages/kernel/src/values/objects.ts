export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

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

/** The order of the platform's sorted containers: `Task10` < `Task2`, `Z` < `a`. */
export function byteOrder(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}
