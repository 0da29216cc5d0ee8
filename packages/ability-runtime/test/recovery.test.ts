import { expect, test } from 'vitest';
import { launched, useContext } from './support.ts';

function recovering(enable: string, { onSave = 'return 0;', onCreate = '' } = {}) {
  return launched({
    imports: `import { appRecovery } from '@kit.AbilityKit';`,
    stage: `onCreate() { ${enable} }`,
    abilities: {
      EntryAbility: `${useContext}
        onCreate(want, { launchReason, lastExitReason }) { this.reasons = [launchReason, lastExitReason]; ${onCreate} }
        onSaveState(state, parameters) { parameters.draft = 'state ' + state; ${onSave} }
        crash() { setTimeout(() => { throw new Error('boom'); }); }
        recovery(method) { return appRecovery[method](); }`,
    },
  });
}

const ENABLE = 'appRecovery.enableAppRecovery();';

test('onSaveState never fires by default', async () => {
  const { device, app, entry } = await recovering('');
  expect(await entry.call('recovery', 'saveAppState')).toBe(false);
  await entry.call('crash');
  expect([app.pid, device.lifecycle.includes('EntryAbility.onSaveState')]).toEqual([undefined, false]);
});

test('a crash saves and restarts, and a second within 60 s only kills', async () => {
  const { device, app, entry } = await recovering(ENABLE);
  await entry.call('crash');
  const recovered = app.ability('EntryAbility');
  expect(entry.callbacks.at(-1)).toBe('onSaveState');
  expect(recovered.get('reasons')).toEqual([4, 4]);
  expect(recovered.lastWant.parameters).toMatchObject({
    draft: 'state 1',
    'ohos.ability.params.abilityRecoveryRestart': true,
  });
  expect(recovered.callbacks).toEqual(['onCreate', 'onWindowStageCreate', 'onForeground']);

  await device.advance(59_000);
  await recovered.call('crash');
  expect(app.pid).toBeUndefined();
});

test('with restoreWindowStage there is no onWindowStageCreate', async () => {
  const onCreate = 'if (launchReason === 4) this.context.restoreWindowStage({});';
  const { app, entry } = await recovering(ENABLE, { onCreate });
  await entry.call('crash');
  expect(app.ability('EntryAbility').callbacks).toEqual(['onCreate', 'onWindowStageRestore', 'onForeground']);
});

test('data is kept only if onSaveState agrees', async () => {
  const { app, entry } = await recovering(ENABLE, { onSave: 'return 4;' });
  await entry.call('crash');
  expect(app.ability('EntryAbility').lastWant.parameters).not.toHaveProperty('draft');
});

test.each([
  ['NO_RESTART', 'appRecovery.enableAppRecovery(0xffff);', false],
  ['RESTART_WHEN_APP_FREEZE', 'appRecovery.enableAppRecovery(2);', false],
  ['an ability in the background', ENABLE, true],
])('%s does not come back after a crash', async (_, enable, goesHome) => {
  const { device, app, entry } = await recovering(enable);
  if (goesHome) await device.pressHome();
  await entry.call('crash');
  expect(app.pid).toBeUndefined();
});

test('the save on going to the background needs both its flag and setRestoreEnabled', async () => {
  const { device, entry } = await recovering('appRecovery.enableAppRecovery(0, 2);');
  await device.pressHome();
  await entry.resumeFromRecents();
  await entry.call('use', 'setRestoreEnabled', true);
  await device.pressHome();
  expect(entry.callbacks.slice(3)).toEqual(['onBackground', 'onForeground', 'onBackground', 'onSaveState']);
});

test('saveAppState and restartApp recover on request', async () => {
  const { app, entry } = await recovering(ENABLE);
  expect(await entry.call('recovery', 'saveAppState')).toBe(true);
  await entry.call('recovery', 'restartApp');
  expect(app.ability('EntryAbility').lastWant.parameters.draft).toBe('state 1');
  expect(entry.state).toBe('destroyed');
});
