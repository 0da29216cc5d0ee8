import { expect, test } from 'vitest';
import { formatConsole } from '../src/globals/console.ts';

test.each([
  [['a', 1, { b: 2 }, [3, 4]], 'a 1 [object Object] 3,4'],
  [['%s is %d', 'x', 1, 'more'], 'x is 1 more'],
  [['50%% %s'], '50%% %s'],
  [['a', '', 'b'], 'a b'],
])('console formats %j as %j', (args, expected) => {
  expect(formatConsole(args)).toBe(expected);
});
