import { describe, expect, test } from 'vitest';
import { writeApp } from '#testing';
import { codesOf, launched, newDevice, useContext } from './support.ts';

const RESTART = 'ohos.ability.params.abilityRecoveryRestart';
const page = (body: string) =>
  `import { router } from '@kit.ArkUI';\n@Entry @Component struct Page { build() { Column() { ${body} } } }`;

function restoring({ enable = true, save = '', fields = {} } = {}) {
  const onSaveState = `onSaveState(state, parameters) { parameters.draft = 'hello'; return 0; }`;
  return launched({
    pages: {
      Index: page(`Button('open').onClick(() => router.pushUrl({ url: 'pages/Second' }))`),
      Second: page(`Text('second')`),
    },
    abilities: {
      EntryAbility: {
        ...fields,
        body: `${useContext}
          onCreate(want, param) { this.param = param; this.context.setRestoreEnabled(${enable}); }
          onWindowStageCreate(stage) { stage.loadContent('pages/Index'); }
          ${save || onSaveState}`,
      },
    },
  });
}

describe('setRestoreEnabled', () => {
  test('the card of a killed app brings back its data and its pages', async () => {
    const { device, app, entry } = await restoring();
    await device.screen.click('open');
    await device.pressHome();
    expect(entry.callbacks.slice(3)).toEqual(['onBackground', 'onSaveState']);
    await app.kill();
    await entry.resumeFromRecents();

    const restored = app.ability('EntryAbility');
    expect(restored.callbacks).toEqual(['onCreate', 'onWindowStageCreate', 'onForeground']);
    expect(restored.get('param')).toMatchObject({ launchReason: 4, lastExitReason: 7 });
    expect(restored.lastWant.parameters).toMatchObject({ draft: 'hello', [RESTART]: true });
    expect(restored.page).toBe('pages/Second');
    await device.pressBack();
    expect(restored.page).toBe('pages/Index');
    expect(codesOf(device)).toEqual([]);
  });

  test.each([
    ['the icon', ({ app }) => app.kill().then(() => app.launch())],
    ['a card after a force-stop', ({ app, entry }) => app.forceStop().then(() => entry.resumeFromRecents())],
  ])('%s restores nothing', async (_, comeBack) => {
    const { device, app, entry } = await restoring();
    await device.pressHome();
    await comeBack({ app, entry });
    const next = app.ability('EntryAbility');
    expect(next.get('param')).toMatchObject({ launchReason: 1 });
    expect(next.lastWant.parameters[RESTART]).toBe(false);
    expect(next.lastWant.parameters).not.toHaveProperty('draft');
  });

  test('without it nothing is saved', async () => {
    const { device, entry } = await restoring({ enable: false });
    await device.pressHome();
    expect(entry.callbacks).not.toContain('onSaveState');
  });

  test('onSaveStateAsync replaces onSaveState, and keeps what it set before its first await', async () => {
    const save = `async onSaveStateAsync(state, parameters) {
      parameters.early = 1; await Promise.resolve(); parameters.late = 2; return 3; }`;
    const { device, app, entry } = await restoring({ save });
    await device.pressHome();
    await app.kill();
    await entry.resumeFromRecents();
    const { early, late } = app.ability('EntryAbility').lastWant.parameters;
    expect([entry.callbacks.at(-1), early, late]).toEqual(['onSaveStateAsync', 1, undefined]);
    expect(codesOf(device)).toEqual(['STATE_NOT_SAVED']);
  });

  test('each card of a multiton ability has its own state', async () => {
    const save = `onSaveState(state, parameters) { parameters.draft = this.launchWant.uri; return 0; }`;
    const { device, app } = await restoring({ save, fields: { launchType: 'multiton' } });
    const first = await app.startAbility({ abilityName: 'EntryAbility', uri: 'note://1' });
    const second = await app.startAbility({ abilityName: 'EntryAbility', uri: 'note://2' });
    await device.pressHome();
    await app.kill();
    await second.resumeFromRecents();
    await first.resumeFromRecents();
    expect(app.abilities.map(({ lastWant }) => lastWant.parameters.draft)).toEqual(['note://2', 'note://1']);
  });
});

describe('a card in recents', () => {
  test('outlives terminateSelf, and a new instance takes it over', async () => {
    const { app, entry } = await restoring();
    await entry.call('use', 'terminateSelf');
    expect(app.recents).toEqual([entry]);
    const next = await app.launch();
    expect(app.recents.map(({ id }) => id)).toEqual([next.id]);
  });

  test('goes with removeMissionAfterTerminate, but not when the process dies', async () => {
    const { app, entry } = await restoring({ fields: { removeMissionAfterTerminate: true } });
    await app.kill();
    await entry.resumeFromRecents();
    await app.ability('EntryAbility').call('use', 'terminateSelf');
    await expect(entry.resumeFromRecents()).rejects.toThrow('has no card in recents');
  });

  test('takes the saved state with it when it is swiped away', async () => {
    const { device, app, entry } = await restoring();
    await device.pressHome();
    await app.kill();
    await entry.removeFromRecents();
    expect(app.recents).toEqual([]);
    expect((await app.launch()).lastWant.parameters).not.toHaveProperty([RESTART]);
  });

  test.each([
    [false, 1],
    [true, 0],
  ])('excludeFromMissions with systemApp %s leaves %i', async (systemApp, cards) => {
    const device = await newDevice();
    const app = await device.install(writeApp({ abilities: { Main: { excludeFromMissions: true } } }), {
      systemApp,
    });
    await app.launch();
    expect(app.recents).toHaveLength(cards);
  });

  test('is reached by the steps after its process has died', async () => {
    const { device, app } = await restoring();
    for (const step of ['home', 'kill', 'recents EntryAbility']) await device.step(step);
    expect(app.ability('EntryAbility').lastWant.parameters.draft).toBe('hello');
    for (const step of ['kill', 'close EntryAbility']) await device.step(step);
    await expect(device.step('recents EntryAbility')).rejects.toThrow('no live instance or recents card');
  });
});

test('lastExitDetailInfo is always an object, and describes the process that ended', async () => {
  const { device, app, entry } = await restoring();
  expect(entry.get('param')).toMatchObject({
    lastExitDetailInfo: { pid: -1, uid: -1, processName: '', timestamp: 0 },
  });
  const { pid } = app;
  await device.pressHome();
  await app.kill();
  expect((await app.launch()).get('param')).toMatchObject({
    lastExitDetailInfo: { pid, processName: 'com.example.app', processState: 3 },
  });
});
