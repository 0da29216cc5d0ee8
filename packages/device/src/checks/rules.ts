import { inspect } from 'node:util';
import { failure, nearestName } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';

/** What a value must be: a test, and the same in words. */
export interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

export const rules = {
  boolean: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  string: { expected: 'a string', accepts: (value) => typeof value === 'string' },
  object: { expected: 'an object', accepts: isRecord },
  function: { expected: 'a function', accepts: (value) => typeof value === 'function' },
  positive: { expected: 'a number above 0', accepts: (value) => typeof value === 'number' && value > 0 },
  count: {
    expected: 'a whole number, 0 or more',
    accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 0,
  },
  duration: {
    expected: 'a number of milliseconds, 0 or more',
    accepts: (value) => Number.isFinite(value) && Number(value) >= 0,
  },
} satisfies Record<string, Rule>;

export function oneOf(...values: unknown[]): Rule {
  return { expected: `one of ${values.join(', ')}`, accepts: (value) => values.includes(value) };
}

export function checkValue(name: string, value: unknown, { expected, accepts }: Rule): void {
  if (accepts(value)) return;
  throw failure('usage', {
    code: 'BAD_OPTION',
    message: `${name} cannot be ${inspect(value, { depth: 0 })}.`,
    remedy: `It must be ${expected}.`,
  });
}

/** Checks an object of options at the entrance, so that a misspelt key is not silently ignored. */
export function checkOptions(name: string, options: unknown, known: Readonly<Record<string, Rule>>): void {
  checkValue(name, options, rules.object);
  for (const [key, value] of Object.entries(options as object)) {
    const rule = Object.hasOwn(known, key) ? known[key] : undefined;
    if (!rule) {
      const near = nearestName(key, Object.keys(known));
      const remedy = near ? `Did you mean ${near}?` : `Use one of: ${Object.keys(known).join(', ')}.`;
      throw failure('usage', { code: 'BAD_OPTION', message: `There is no ${key} in ${name}.`, remedy });
    }
    if (value !== undefined) checkValue(key, value, rule);
  }
}
