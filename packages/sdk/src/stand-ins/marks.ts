import { isRecord } from '@stagesim/kernel';

const apis = new WeakMap<object, string>();

export function markStandIn<Value extends object>(value: Value, api: string): Value {
  apis.set(value, api);
  return value;
}

/** The API that `value` stands in for. Asking does not count as a use. */
export function standInApi(value: unknown): string | undefined {
  return apis.get(value as object);
}

/** Whether a value is a stand-in. Asking does not count as a use. */
export function isStandIn(value: unknown): boolean {
  return standInApi(value) !== undefined;
}

/** What a stand-in converts to: 0 as a number, and as text a label that names its API. */
export function primitiveOf(api: string, hint: unknown): number | string {
  return hint === 'number' ? 0 : `[stand-in ${api}]`;
}

/** The API behind the first stand-in among the arguments of a call, or among its options. */
export function standInAmong(args: readonly unknown[]): string | undefined {
  const optionsOf = (arg: unknown): unknown[] =>
    isRecord(arg) && !ArrayBuffer.isView(arg)
      ? Object.values(Object.getOwnPropertyDescriptors(arg)).map(({ value }) => value)
      : [];
  return [...args, ...args.flatMap(optionsOf)].map(standInApi).find(Boolean);
}
