import { createDevice } from 'stagesim';
import { expect, onTestFinished, test } from 'vitest';
import { after, pool, type StartupShape, writeStartupApp } from './support.ts';

async function launch(shape: StartupShape) {
  const device = await createDevice();
  onTestFinished(() => device.dispose());
  await (await device.install(writeStartupApp(shape))).launch();
  return device;
}

const namedTask = (name: string) => `import { StartupTask } from '@kit.AbilityKit';
  @Sendable export class ${name} extends StartupTask { async init() { console.info('${name} ran'); } }`;

test("a file's only export serves as a task, on either thread, and as the config entry", async () => {
  const config = `import { StartupConfigEntry } from '@kit.AbilityKit';
    export class Settings extends StartupConfigEntry { onConfig() { console.info('Settings ran'); return {}; } }`;
  const device = await launch({
    tasks: { A: { source: namedTask('Main') }, B: { ...pool, ...after('A'), source: namedTask('Pool') } },
    files: { 'entry/src/main/ets/Config.ets': config },
  });

  expect(device.logs.filter((line) => line.endsWith('ran'))).toEqual([
    'Settings ran',
    'Main ran',
    'Pool ran',
  ]);
  expect(device.diagnostics).toEqual([]);
});

test.each<[string, StartupShape]>([
  ['STARTUP_AUTOMATIC_IN_LIBRARY', { modules: { lib: { type: 'har', tasks: { A: {} } } } }],
  ['UNSIMULATED_FIELD', { tasks: { A: { arkTSMode: 'static' } } }],
])('a run warns of %s', async (code, shape) => {
  expect((await launch(shape)).diagnostics).toMatchObject([{ severity: 'warning', code }]);
});
