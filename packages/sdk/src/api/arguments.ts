import { parameterError } from './business-error.ts';

/** Gives an argument that has the right type, and throws at any other. */
export type ArgumentCheck<Value> = (value: unknown) => Value;

interface Primitives {
  string: string;
  number: number;
  boolean: boolean;
}

/** The check for one type. It throws error 401, unless it is given the error that this API has on a device. */
function checkOf<Type extends keyof Primitives>(type: Type) {
  return (value: unknown, error: string | (() => Error) = parameterError): Primitives[Type] => {
    if (typeof value === type) return value as Primitives[Type];
    throw typeof error === 'string' ? parameterError(error) : error();
  };
}

export const string = checkOf('string');
export const number = checkOf('number');
export const boolean = checkOf('boolean');
export const anything: ArgumentCheck<unknown> = (value) => value;
