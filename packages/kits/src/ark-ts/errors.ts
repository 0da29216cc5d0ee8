import { isFunction } from '@stagesim/kernel';
import { BusinessError, number, parameterError, string } from '@stagesim/sdk';

const CODES = {
  range: 10200001,
  syntax: 10200002,
  bufferSize: 10200009,
  empty: 10200010,
  unbound: 10200011,
  readOnly: 10200013,
  absent: 10200017,
} as const;

export function arkTsError(kind: keyof typeof CODES, message: string): BusinessError {
  return new BusinessError(CODES[kind], message);
}

export function wrongType(name: string, expected: string): BusinessError {
  return parameterError(`Parameter error. The type of "${name}" must be ${expected}.`);
}

export function checkString(name: string, value: unknown): string {
  return string(value, () => wrongType(name, 'string'));
}

export function checkNumber(name: string, value: unknown): number {
  return number(value, () => wrongType(name, 'number'));
}

export function checkInteger(name: string, value: unknown): number {
  if (!Number.isInteger(value)) throw wrongType(name, 'small integer');
  return value as number;
}

export function checkFunction(name: string, value: unknown): (...args: unknown[]) => unknown {
  if (!isFunction(value)) throw wrongType(name, 'callable');
  return value;
}

/** An integer from `min` to `max`, both included. */
export function checkRange(name: string, value: unknown, min: number, max: number): number {
  const integer = checkInteger(name, value);
  if (integer >= min && integer <= max) return integer;
  const rule = `It must be >= ${min} && <= ${max}. Received value is: ${integer}`;
  throw arkTsError('range', `The value of "${name}" is out of range. ${rule}`);
}
