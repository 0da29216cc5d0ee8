import { defineValue, isRecord } from '@stagesim/kernel';

/** Freezes a value and all that it holds. It uses no recursion, since a manifest may be nested very deep. */
export function deepFreeze<Value>(root: Value): Value {
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isRecord(value) || Object.isFrozen(value)) continue;
    for (const child of Object.values(Object.freeze(value))) pending.push(child);
  }
  return root;
}

/** A deep copy of arrays and plain objects. Unlike `structuredClone`, it keeps a null prototype. */
export function frozenCopy<Value>(value: Value, copies = new Map<object, object>()): Value {
  if (!isRecord(value)) return value;
  const known = copies.get(value);
  if (known) return known as Value;
  const copy: Record<string, unknown> = Array.isArray(value)
    ? []
    : Object.create(Object.getPrototypeOf(value));
  copies.set(value, copy);
  for (const key of Object.keys(value)) {
    const item = frozenCopy(value[key], copies);
    if (key === '__proto__') defineValue(copy, key, item);
    else copy[key] = item;
  }
  return Object.freeze(copy) as Value;
}
