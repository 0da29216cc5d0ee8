import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatHilog } from '../../src/performance-analysis-kit/hilog.ts';

test.each([
  ['%{public}s and %{public}d', ['a', 7], 'a and 7'],
  ['%{private}s, %s, %d', ['a', 'b', 1], '<private>, <private>, <private>'],
  ['%{public}s|%{public}s|%{public}s', [true, null, undefined], 'true|null|undefined'],
  ['[%{public}s] [%{public}d]', [7, 'seven'], '[] []'],
  ['[%{public}s]', [{ a: 1 }], '[]'],
  ['%{public}o', [{ a: 1 }], '{"a":1}'],
  ['%{public}s %{public}s', ['only'], 'only %{public}s'],
  ['100%% of %{public}s', ['it', 'spare'], '100% of it'],
  ['100%% %{public}s', [], '100%% %{public}s'],
  ['%{public}s', ['%{public}s'], '%{public}s'],
])('hilog formats %j with %j as %j', (format, args, expected) => {
  expect(formatHilog(format, args)).toBe(expected);
});

test('hilog takes any format, and never shows a private argument', () => {
  const piece = fc.constantFrom('%', '{', '}', 'private', '{private}', 's', 'd', 'o', '%%', ' ', '\n');
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(formatHilog(pieces.join(''), ['SECRET', ['SECRET'], 'SECRET'])).not.toContain('SECRET');
    }),
    { seed: 1, numRuns: 500 },
  );
});
