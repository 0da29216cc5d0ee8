import { expect, test } from 'vitest';
import { fixture } from '#testing';
import { during, launched, logging, newDevice, useContext } from './support.ts';

const DARK = 0;
const LIGHT = 1;

const listening = {
  stage: `
    onCreate() {
      this.context.getApplicationContext().on('environment', { ${logging('listener.', 'onConfigurationUpdated')} });
    }
    ${logging('stage.', 'onConfigurationUpdated onConfigurationUpdate')}`,
  abilities: {
    EntryAbility: `
      ${logging('ability.', 'onConfigurationUpdated onNewWant')}
      onConfigurationUpdate(config) { console.info('ability.onConfigurationUpdate'); this.seen = config; }
      set(method, value) { this.context.getApplicationContext()[method](value); console.info('returned'); }
      ${useContext}`,
    Second: '',
  },
};
const ABILITY = ['ability.onConfigurationUpdated', 'ability.onConfigurationUpdate'];
const STAGE = ['stage.onConfigurationUpdated', 'stage.onConfigurationUpdate'];
const LISTENER = 'listener.onConfigurationUpdated';

test('context.config is still old in the ability, and already new in the stage', async () => {
  const device = await newDevice();
  await (await device.install(fixture('configuration'))).launch();
  await device.updateConfiguration({ language: 'en-US', colorMode: 'dark' });
  expect(device.logs).toEqual([
    'ability: en-US, dark; its context still says zh-Hans-CN',
    'stage: en-US; its context already says en-US',
  ]);
});

test('abilities hear first, then stages, then listeners, with the whole configuration', async () => {
  const { device, entry } = await launched(listening);
  await device.updateConfiguration({ colorMode: 'dark' });
  expect(device.logs).toEqual([...ABILITY, ...STAGE, LISTENER]);
  expect(entry.get('seen')).toMatchObject({
    colorMode: DARK,
    language: 'zh-Hans-CN',
    direction: 0,
    screenDensity: 480,
  });
});

test('an update that changes nothing is dropped', async () => {
  const { device } = await launched(listening);
  await device.updateConfiguration({ colorMode: 'light' });
  expect(device.logs).toEqual([]);
});

test.each([{ direction: 'horizontal' }, { screenDensity: 320 }])(
  '%j reaches only the ability',
  async (update) => {
    const { device } = await launched(listening);
    await device.updateConfiguration(update);
    expect(device.logs).toEqual(ABILITY);
  },
);

test('a background process is told once on its return, ahead of onNewWant', async () => {
  const { device, app, entry } = await launched(listening);
  await device.pressHome();
  await device.updateConfiguration({ language: 'fr-FR' });
  await device.updateConfiguration({ language: 'de-DE' });
  expect(device.logs).toEqual([]);
  await app.launch();
  expect(device.logs.filter((line) => line !== LISTENER)).toEqual([
    ...ABILITY,
    ...STAGE,
    'ability.onNewWant',
  ]);
  expect(entry.get('seen').language).toBe('de-DE');
});

test('a background ability in a foreground process is told at once', async () => {
  const { device, app } = await launched(listening);
  await app.startAbility({ abilityName: 'Second' });
  await device.updateConfiguration({ language: 'fr-FR' });
  expect(device.logs.slice(0, 2)).toEqual(ABILITY);
});

test("the app's own setting notifies inside the call, changed or not", async () => {
  const { device, entry } = await launched(listening);
  await entry.call('set', 'setColorMode', -1);
  expect(device.logs).toEqual([...ABILITY, ...STAGE, 'returned', LISTENER]);
  expect(entry.get('seen').colorMode).toBe(LIGHT);
});

test('an override filters system changes until it is lifted', async () => {
  const { device, entry } = await launched(listening);
  await entry.call('set', 'setColorMode', LIGHT);
  expect(
    await during(
      () => device.logs,
      () => device.updateConfiguration({ colorMode: 'dark' }),
    ),
  ).toEqual([]);
  expect(
    await during(
      () => device.logs,
      () => entry.call('set', 'setColorMode', 5),
    ),
  ).toEqual(['returned']);
  await entry.call('set', 'setColorMode', -1);
  expect(entry.get('seen').colorMode).toBe(DARK);
});

test("an ability's colour mode wins over the application's", async () => {
  const { entry } = await launched(listening);
  await entry.call('use', 'setColorMode', DARK);
  await entry.call('set', 'setColorMode', LIGHT);
  expect(entry.get('seen').colorMode).toBe(DARK);
});

test('the system font scale reaches only an app that follows it', async () => {
  const plain = await launched(listening);
  const following = await launched({
    ...listening,
    files: {
      'AppScope/app.json5': {
        app: { bundleName: 'com.example.app', versionCode: 1, configuration: '$profile:fonts' },
      },
      'AppScope/resources/base/profile/fonts.json': { configuration: { fontSizeScale: 'followSystem' } },
    },
  });
  for (const { device } of [plain, following]) await device.updateConfiguration({ fontSizeScale: 1.5 });
  expect(plain.device.logs).toEqual([]);
  expect(following.entry.get('seen').fontSizeScale).toBe(1.5);
});
