import { expect, test } from 'vitest';
import { fixture, writeApp } from '#testing';
import { eventsIn, stagesim } from './command.ts';

function appWithUnknownDependency() {
  const task = { name: 'Sync', srcEntry: './ets/Sync.ets', dependencies: ['Databse'] };
  return writeApp({
    module: { appStartup: '$profile:startup' },
    main: {
      'resources/base/profile/startup.json': { startupTasks: [task], configEntry: './ets/Config.ets' },
      'ets/Config.ets': `import { StartupConfigEntry } from '@kit.AbilityKit';
        export default class Config extends StartupConfigEntry {}`,
      'ets/Sync.ets': `import { StartupTask } from '@kit.AbilityKit';
        @Sendable export default class Sync extends StartupTask { async init() {} }`,
    },
  });
}

test('a sound project gets its startup graph and status 0', async () => {
  const { status, stdout } = await stagesim(['check', fixture('notes')]);

  expect(status).toBe(0);
  expect(stdout).toMatch(/LoadNotes.*PublishNotes.*Found no errors\.\n$/s);
});

test('an error shows its source line, and gives status 1', async () => {
  const { status, stdout } = await stagesim(['check', appWithUnknownDependency()]);

  expect(status).toBe(1);
  expect(stdout).toMatch(/startup\.json:\d+:\d+\n +\d+ \| "Databse"/);
});

test('--mermaid leaves standard output to the flowchart', async () => {
  const { stdout, stderr } = await stagesim(['check', appWithUnknownDependency(), '--mermaid']);

  expect(stdout).toMatch(/^flowchart TD\n.*-->.*end\s*$/s);
  expect(stderr).toContain('Databse');
});

test('--json gives the graph and the diagnostics as events', async () => {
  const { stdout } = await stagesim(['check', appWithUnknownDependency(), '--json']);

  expect(eventsIn(stdout).slice(0, 2)).toMatchObject([
    { type: 'output', time: 0, text: expect.stringContaining('Sync') },
    { type: 'diagnostic', time: 0, severity: 'error', line: expect.any(Number) },
  ]);
});

test('a folder that is no project gives status 2', async () => {
  expect(await stagesim(['check', 'no-such-folder'])).toMatchObject({ status: 2, stdout: '' });
});
