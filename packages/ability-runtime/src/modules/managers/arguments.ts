import { type ArgumentCheck, number, string } from '@stagesim/sdk';

/** The check for a string argument, with the managers' wording of error 401. */
export function stringNamed(name: string): ArgumentCheck<string> {
  return (value) => string(value, `Parse param ${name} failed, must be a string.`);
}

/** The same for a number. */
export function numberNamed(name: string): ArgumentCheck<number> {
  return (value) => number(value, `Parse param ${name} failed, must be a number.`);
}
