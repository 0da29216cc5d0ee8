import { isRecord } from '@stagesim/kernel';

export function deepFreeze<Value>(root: Value): Value {
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (!isRecord(value) || Object.isFrozen(value)) continue;
    for (const child of Object.values(Object.freeze(value))) pending.push(child);
  }
  return root;
}
