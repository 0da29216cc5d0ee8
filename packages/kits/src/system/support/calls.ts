import { isFunction, isRecord, type Realm } from '@stagesim/kernel';
import { answerLater, parameterError } from '@stagesim/sdk';

/** What a successful callback gets as `err`. Each platform unit has its own habit. */
export type NoError = null | undefined | 0 | { readonly code: 0 };

export const ZERO_ERROR = { code: 0 } as const;

/** Answers a call whose last argument may be a callback. `work` gets the other arguments. */
export type AsyncCall = (
  api: string,
  args: readonly unknown[],
  work: (...args: unknown[]) => unknown,
) => Promise<unknown> | undefined;

/** The app's callback as `deferAnswer` should call it, or `undefined` in promise form. */
export function callbackOf(realm: Realm, args: readonly unknown[], noError: NoError): unknown {
  const callback = args.findLast(isFunction);
  if (!callback) return undefined;
  return (error: unknown, value: unknown) => realm.call(callback, undefined, error ?? noError, value);
}

export function asyncCalls(realm: Realm, noError: NoError): AsyncCall {
  return (api, args, work) =>
    answerLater(realm, api, callbackOf(realm, args, noError), () =>
      work(...args.filter((arg) => !isFunction(arg))),
    );
}

type Operation = (...args: unknown[]) => unknown;

/** Each operation under its own name in promise and callback form, and as `…Sync`. */
export function inEveryForm(
  call: AsyncCall,
  operations: Record<string, Operation>,
): Record<string, Operation> {
  return Object.fromEntries(
    Object.entries(operations).flatMap(([name, work]) => [
      [name, (...args: unknown[]) => call(name, args, work)],
      [`${name}Sync`, work],
    ]),
  );
}

/** Adds a method to a platform class, for families of methods that are written as a table. */
export function defineMethod<Self>(
  prototype: Self,
  name: string,
  method: (self: Self, args: unknown[]) => unknown,
): void {
  function value(this: Self, ...args: unknown[]): unknown {
    return method(this, args);
  }
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

export function stringArg(value: unknown): string {
  if (typeof value !== 'string') throw parameterError();
  return value;
}

export function numberArg(value: unknown): number {
  if (typeof value !== 'number') throw parameterError();
  return value;
}

export function booleanArg(value: unknown): boolean {
  if (typeof value !== 'boolean') throw parameterError();
  return value;
}

/** The fields of an options object, which may have been left out. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}
