import { expect, test } from 'vitest';
import { writeApp, writeFiles } from '#testing';
import { eventsIn, stagesim } from './command.ts';

test('an error that stagesim does not expect is reported as its own, with a stack trace', async () => {
  // A modules file runs in Node, so it can break something that stagesim relies on.
  const cwd = writeFiles({
    'modules.mjs': `import vm from 'node:vm';
      vm.createContext = () => { throw new TypeError('no contexts'); };
      export default { 'libentry.so': {} };`,
  });

  const { status, stdout } = await stagesim(['run', writeApp(), '--modules', 'modules.mjs', '--json'], {
    cwd,
  });

  expect(status).toBe(1);
  expect(eventsIn(stdout)).toContainEqual(
    expect.objectContaining({
      code: 'INTERNAL_ERROR',
      message: expect.stringMatching(/^TypeError: no contexts\n +at /),
      remedy: expect.stringContaining('not in your project'),
    }),
  );
});
