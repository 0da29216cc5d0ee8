import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeApp, writeFiles } from '#testing';
import { eventsIn, fieldOf, stagesim } from './command.ts';

const failingStartupTask = () =>
  writeApp({
    module: { appStartup: '$profile:startup' },
    main: {
      'resources/base/profile/startup.json': {
        startupTasks: [{ name: 'Open', srcEntry: './ets/Open.ets', waitOnMainThread: false }],
        configEntry: './ets/Config.ets',
      },
      'ets/Open.ets': `import { StartupTask } from '@kit.AbilityKit';
        @Sendable export default class Open extends StartupTask {
          async init() { throw new Error('no disk'); }
        }`,
      'ets/Config.ets': `import { StartupConfigEntry } from '@kit.AbilityKit';
        export default class Config extends StartupConfigEntry {}`,
    },
  });
const unhandledRejection = () =>
  writeApp({ abilities: { EntryAbility: `async onCreate() { throw new Error('lost'); }` } });

describe.each(['run', 'shell'])('%s', (command) => {
  test('exits 1 after an error, though nothing crashed', async () => {
    const { status, stdout } = await stagesim([command, failingStartupTask()]);

    expect(stdout).toContain('STARTUP_TASK_REJECTED');
    expect(stdout).toMatch(/^Failed after/m);
    expect(status).toBe(1);
  });

  test('exits 1 after a warning only with --fail-on warning, and still takes every step', async () => {
    const args = [command, unhandledRejection(), '--json', '--do', 'home'];

    expect((await stagesim(args)).status).toBe(0);
    expect((await stagesim([...args, '--fail-on', 'error'])).status).toBe(0);
    const { status, stdout } = await stagesim([...args, '--fail-on', 'warning']);
    expect(status).toBe(1);
    expect(fieldOf(stdout, 'diagnostic', 'code')).toEqual(['UNHANDLED_REJECTION']);
    expect(fieldOf(stdout, 'lifecycle', 'callback')).toContain('onBackground');
  });
});

test('a script whose encoding is a guess gives a warning', async () => {
  const gbkComment = Buffer.from([0x23, 0x20, 0xd7, 0xc0, 0xc3, 0xe6]);
  const script = join(
    writeFiles({ 'go.steps': Buffer.concat([Buffer.from('home\n'), gbkComment]) }),
    'go.steps',
  );

  const { stdout } = await stagesim(['run', writeApp(), '--json', '--script', script]);

  expect(eventsIn(stdout)[0]).toMatchObject({ code: 'ENCODING_GUESSED', file: script, line: 2 });
});

test('--fail-on takes only error and warning', async () => {
  const { status, stderr } = await stagesim(['run', unhandledRejection(), '--fail-on', 'info']);

  expect(status).toBe(2);
  expect(stderr).toContain('error, warning');
});

test('explore counts a diagnostic as a finding only with --fail-on', async () => {
  const args = ['explore', unhandledRejection(), '--runs', '2'];

  expect((await stagesim(args)).status).toBe(0);
  expect((await stagesim([...args, '--fail-on', 'warning'])).status).toBe(1);
});

describe('test', () => {
  const suite = (body: string) =>
    writeApp({
      files: {
        'entry/src/test/List.test.ets': `import { beforeAll, describe, expect, it } from '@ohos/hypium';
          const lose = async () => {
            Promise.reject(new Error('lost'));
            await new Promise((resolve) => setTimeout(resolve, 10));
          };
          export default function tests() { describe('S', () => { ${body} }); }`,
      },
    });
  const quietCase = `it('quiet', 0, () => expect(1).assertEqual(1));`;

  test('with --fail-on, a diagnostic fails the case that was running', async () => {
    const args = ['test', suite(`it('loud', 0, lose); ${quietCase}`), '--json'];

    expect((await stagesim(args)).status).toBe(0);
    const { status, stdout } = await stagesim([...args, '--fail-on', 'warning']);
    expect(status).toBe(1);
    expect(fieldOf(stdout, 'test', 'status')).toEqual(['failed', 'passed']);
    expect(fieldOf(stdout, 'test', 'message')[0]).toContain('UNHANDLED_REJECTION');
  });

  test('with --fail-on, a diagnostic outside the cases fails the run in every report', async () => {
    const junit = join(writeFiles({}), 'junit.xml');
    const args = ['test', suite(`beforeAll(lose); ${quietCase}`), '--junit', junit];

    const { status, stdout } = await stagesim([...args, '--fail-on', 'warning']);

    expect(status).toBe(1);
    expect(stdout).toContain('UNHANDLED_REJECTION');
    expect(readFileSync(junit, 'utf8')).toContain('errors="1"');
  });
});

test('check fails for a bad import in a page that the launch does not reach', async () => {
  const page = (name: string, label: string) =>
    `@Entry @Component struct ${name} { build() { Text(${label}) } }`;
  const pages = {
    Index: page('Index', `'Hi'`),
    Second: `import { title } from './Titel';\n${page('Second', 'title')}`,
  };

  const { status, stdout } = await stagesim(['check', writeApp({ pages }), '--json']);

  expect(eventsIn(stdout)).toMatchObject([{ severity: 'error', code: 'MODULE_NOT_FOUND', line: 1 }]);
  expect(status).toBe(1);
});
