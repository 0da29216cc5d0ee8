import { inspect } from 'node:util';
import { failure, nearestName } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';

/** What a value must be: a test, and the same in words. */
export interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

/** A rule that accepts whole numbers from `least` up. */
export function wholeNumberFrom(least: number): Rule {
  const accepts = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) >= least;
  return { expected: `a whole number, ${least} or more`, accepts };
}

/** The error for a call with a wrong option or argument. */
export function badOption(message: string, remedy: string): Error {
  return failure('usage', { code: 'BAD_OPTION', message, remedy });
}

/** The rules for common kinds of value. */
export const rules = {
  boolean: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  string: { expected: 'a string', accepts: (value) => typeof value === 'string' },
  object: { expected: 'an object', accepts: isRecord },
  function: { expected: 'a function', accepts: (value) => typeof value === 'function' },
  positive: { expected: 'a number above 0', accepts: (value) => typeof value === 'number' && value > 0 },
  count: wholeNumberFrom(0),
  duration: {
    expected: 'a number of milliseconds, 0 or more',
    accepts: (value) => Number.isFinite(value) && Number(value) >= 0,
  },
} satisfies Record<string, Rule>;

/** A rule that accepts only these values. */
export function oneOf(...values: unknown[]): Rule {
  return { expected: `one of ${values.join(', ')}`, accepts: (value) => values.includes(value) };
}

/** Throws `BAD_OPTION` unless the rule accepts the value. `name` begins the message. */
export function checkValue(name: string, value: unknown, { expected, accepts }: Rule): void {
  if (accepts(value)) return;
  throw badOption(`${name} cannot be ${inspect(value, { depth: 0 })}.`, `It must be ${expected}.`);
}

/** Checks each key of an object of options, so that a misspelt one is not silently ignored. */
export function checkOptions(name: string, options: unknown, known: Readonly<Record<string, Rule>>): void {
  checkValue(name, options, rules.object);
  for (const [key, value] of Object.entries(options as object)) {
    const rule = Object.hasOwn(known, key) ? known[key] : undefined;
    if (!rule) {
      const near = nearestName(key, Object.keys(known));
      const remedy = near ? `Did you mean ${near}?` : `Use one of: ${Object.keys(known).join(', ')}.`;
      throw badOption(`There is no ${key} in ${name}.`, remedy);
    }
    if (value !== undefined) checkValue(key, value, rule);
  }
}
