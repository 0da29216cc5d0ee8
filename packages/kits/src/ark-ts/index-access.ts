/** The array index that a property key spells, if it spells one. */
export function indexIn(key: string | symbol): number | undefined {
  return typeof key === 'string' && /^(0|[1-9]\d*)$/.test(key) ? Number(key) : undefined;
}

interface Elements {
  get(index: number): unknown;
  set(index: number, value: unknown): void;
}

/** Traps that send `object[index]` to `elements` and leave other properties alone. */
export function indexTraps<Target extends object>(elements: Elements): ProxyHandler<Target> {
  return {
    get(target, key, receiver) {
      const index = indexIn(key);
      return index === undefined ? Reflect.get(target, key, receiver) : elements.get(index);
    },
    set(target, key, value, receiver) {
      const index = indexIn(key);
      if (index === undefined) return Reflect.set(target, key, value, receiver);
      elements.set(index, value);
      return true;
    },
  };
}
