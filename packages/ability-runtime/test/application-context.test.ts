import { describe, expect, test } from 'vitest';
import type { AppShape } from '#testing';
import { launched, requesting } from './support.ts';

const BASE = '/data/storage/el2/base';

/** `run` is the body of a method that has `context` and `application` at hand. */
async function running(run: string, shape: AppShape = {}) {
  const body = `onWindowStageCreate(stage) { this.stage = stage; stage.loadContent('pages/Index'); }
    run() { const context = this.context; const application = context.getApplicationContext(); ${run} }`;
  const pages = { Index: `@Entry @Component struct Index { build() { Text('Index') } }` };
  return launched({ pages, ...shape, abilities: { EntryAbility: body } }, { strict: true });
}

test('clearUpApplicationData ends the app, and drops its files, persisted state and grants', async () => {
  const page = `PersistentStorage.persistProp('visits', 0);
    AppStorage.set('visits', AppStorage.get('visits') + 1);
    @Entry @Component struct Index { build() { Text('Index') } }`;
  const { app, device, entry } = await running(
    `if (!AppStorage.get('clear'))
       return abilityAccessCtrl.createAtManager().checkAccessTokenSync(context.applicationInfo.accessTokenId, 'ohos.permission.CAMERA');
     application.clearUpApplicationData().then(() => console.info('answered'));`,
    {
      imports: `import { abilityAccessCtrl } from '@kit.AbilityKit';`,
      module: requesting('CAMERA'),
      pages: { Index: page },
    },
  );
  app.data.writeFile(`${BASE}/files/note.txt`, 'kept');
  await app.setPermission('ohos.permission.CAMERA', true);
  expect(await entry.call('run')).toBe(0);
  await app.appStorage.set('clear', true);

  await entry.call('run');

  expect(app.pid).toBeUndefined();
  expect(device.logs).toEqual([]);
  expect(app.data.readText(`${BASE}/files/note.txt`)).toBeUndefined();
  expect(await (await app.launch()).call('run')).toBe(-1);
  expect(app.appStorage.get('visits')).toBe(1);
});

test.each([
  ['', undefined],
  ['false', false],
])('after killAllProcesses(%s) the restart flag of a saved ability is %s', async (argument, flag) => {
  const body = `onCreate() { this.context.setRestoreEnabled(true); }
    onSaveState() { return 0; }
    quit() { this.context.getApplicationContext().killAllProcesses(${argument}); }`;
  const { app, device, entry } = await launched({ abilities: { EntryAbility: body } });
  await device.pressHome();
  await entry.call('quit');

  const { lastWant } = await app.launch();

  expect(lastWant.parameters['ohos.ability.params.abilityRecoveryRestart']).toBe(flag);
});

describe('tempDir', () => {
  const files = [`${BASE}/temp/a`, `${BASE}/haps/entry/temp/b`, '/data/storage/el1/base/temp/c'];

  async function withTempFiles() {
    const { app, entry } = await running('context.terminateSelf();');
    for (const file of [...files, `${BASE}/cache/d`]) app.data.writeFile(file, 'x');
    return { app, entry };
  }

  test('is emptied when the app ends in good order', async () => {
    const { app, entry } = await withTempFiles();
    await entry.call('run');

    expect(files.map((file) => app.data.readText(file))).toEqual([undefined, undefined, undefined]);
    expect(app.data.readText(`${BASE}/cache/d`)).toBe('x');
  });

  test('outlives a kill', async () => {
    const { app } = await withTempFiles();
    await app.kill();
    await app.launch();

    expect(files.map((file) => app.data.readText(file))).toEqual(['x', 'x', 'x']);
  });
});

test.each<[string, unknown]>([
  ['context.createDisplayContext(0).filesDir', `${BASE}/haps/entry/files`],
  ['context.createDisplayContext(0) === context', false],
  ['application.createDisplayContext(7)', undefined],
  ['context.createDisplayContext(-1)', 401],
  ['context.createDisplayContext()', 401],
  ['context.createAreaModeContext(0).createDisplayContext(0).area', 0],
  ['context.createAreaModeContext(0).createAreaModeContext(9).area', 0],
  ['context.createAreaModeContext(0).logFileDir', '/data/storage/el2/log'],
  ['[0, 1, 2, "2"].map((type) => context.isContextOf(type))', [false, false, true, false]],
  ['[0, 1, 2, 9].map((type) => application.isContextOf(type))', [true, false, false, false]],
  ['application.getAllWindowStages().then((all) => all.map((stage) => stage === this.stage))', [true]],
  ['application.offSystemConfigurationUpdated()', 401],
])('%s gives %j', async (expression, expected) => {
  const { entry } = await running(`try { return ${expression}; } catch (error) { return error.code; }`);

  expect(await entry.call('run')).toEqual(expected);
});

test("a system configuration listener gets the system's changes, not the app's own", async () => {
  const { device, entry } = await running(`
    if (this.isListening) return application.offSystemConfigurationUpdated();
    this.isListening = true;
    application.onSystemConfigurationUpdated({
      onColorModeUpdated: (mode) => console.info('mode', mode),
      onFontSizeScaleUpdated: (scale) => console.info('scale', scale),
    });
    application.setColorMode(1);`);
  await entry.call('run');
  await device.updateConfiguration({ colorMode: 'dark', fontSizeScale: 2, language: 'en-US' });
  await entry.call('run');
  await device.updateConfiguration({ colorMode: 'light' });

  expect(device.logs).toEqual(['mode 0', 'scale 2']);
});

test.each([
  [24, 'EntryAbility'],
  [23, 'undefined'],
])("at API %i a stage's launchElement names %s", async (api, name) => {
  const stage = 'onCreate() { console.info(String(this.context.launchElement?.abilityName)); }';

  expect((await launched({ api, stage })).device.logs).toEqual([name]);
});
