const apis = new WeakMap<object, string>();

export function markStandIn<Value extends object>(value: Value, api: string): Value {
  apis.set(value, api);
  return value;
}

/** The API that `value` stands in for. Asking does not count as a use. */
export function standInApi(value: unknown): string | undefined {
  return apis.get(value as object);
}

export function isStandIn(value: unknown): boolean {
  return standInApi(value) !== undefined;
}

/** What a stand-in turns into: 0 as a number, and a label as text, so that it shows for what it is. */
export function primitiveOf(api: string, hint: unknown): number | string {
  return hint === 'number' ? 0 : `[stand-in ${api}]`;
}
