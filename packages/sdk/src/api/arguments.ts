import { isRecord } from '@stagesim/kernel';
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

/** The argument must be a string. */
export const string = checkOf('string');
/** The argument must be a number. */
export const number = checkOf('number');
/** The argument must be a boolean. */
export const boolean = checkOf('boolean');
/** Leaves an argument unchecked, so that a later one can have a check. */
export const anything: ArgumentCheck<unknown> = (value) => value;

/** The fields of an options object, which may have been left out. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** `#rgb`, `#argb`, `#rrggbb` or `#aarrggbb` as the number 0xAARRGGBB. Other text gives `undefined`. */
export function parseHexColor(text: string): number | undefined {
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (digits === undefined) return undefined;
  const long = digits.length <= 'argb'.length ? digits.replace(/./g, '$&$&') : digits;
  return Number.parseInt(long.padStart('aarrggbb'.length, 'f'), 16);
}
