import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { LIST, writeSuite } from './support.ts';

const cli = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));

/** Runs `stagesim test --json` on one suite. */
function runSuite(body: string) {
  const project = writeSuite(`describe('S', () => { ${body} });`);
  const { status, stdout } = spawnSync(process.execPath, [cli, 'test', project, '--json'], {
    encoding: 'utf8',
  });
  const events = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  return { status, eventsOf: (type: string) => events.filter((event) => event.type === type) };
}

test('a failed afterAll is the warning AFTER_ALL_FAILED, and fails no case', () => {
  const { status, eventsOf } = runSuite(
    `afterAll(() => { throw new Error('no cleanup'); }); it('a', 0, () => {});`,
  );

  expect(eventsOf('diagnostic')).toMatchObject([
    { severity: 'warning', code: 'AFTER_ALL_FAILED', message: expect.stringMatching(/^In S: .*no cleanup/) },
  ]);
  expect(eventsOf('test')).toMatchObject([{ status: 'passed' }]);
  expect(status).toBe(0);
});

test('a command that is neither a tool nor a step is the warning SHELL_COMMAND_REFUSED, at its line', () => {
  const { status, eventsOf } = runSuite(
    `it('a', 0, async () => { expect((await delegator.executeShellCommand('hmoe')).exitCode).assertEqual(-1); });`,
  );

  expect(eventsOf('diagnostic')).toMatchObject([
    { severity: 'warning', code: 'SHELL_COMMAND_REFUSED', file: LIST, line: 6, remedy: 'Did you mean home?' },
  ]);
  expect(status).toBe(0);
});

test("a test's aa and bm list extensions, and name the present account", () => {
  const { eventsOf } = runSuite(`it('a', 0, async () => {
    await sh('account 101');
    for (const line of ['aa dump -e', 'aa dump -l | head -1', 'bm dump -a | head -1'])
      console.info('got ' + (await sh(line)).stdResult.trim());
  });`);

  const printed = eventsOf('log').flatMap(({ message }) => (message.startsWith('got ') ? message : []));
  expect(printed).toEqual(['got ExtensionRecords:', 'got User ID #101', 'got ID: 101:']);
});
