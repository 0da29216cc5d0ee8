import { expect, test } from 'vitest';
import { codesOf, launched, useContext } from './support.ts';

function recovering(enable: string, { onSave = 'return 0;', onCreate = '' } = {}, options = {}) {
  return launched(
    {
      imports: `import { appRecovery } from '@kit.AbilityKit';`,
      stage: `onCreate() { ${enable} }`,
      abilities: {
        EntryAbility: `${useContext}
        onCreate(want, { launchReason, lastExitReason }) { this.reasons = [launchReason, lastExitReason]; ${onCreate} }
        onSaveState(state, parameters) { parameters.draft = 'state ' + state; ${onSave} }
        crash() { setTimeout(() => { throw new Error('boom'); }); }
        freeze() { setTimeout(() => { while (true) {} }); }
        recovery(method) { return appRecovery[method](); }`,
      },
    },
    options,
  );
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
  const { device, app, entry } = await recovering(ENABLE);
  expect(await entry.call('recovery', 'saveAppState')).toBe(true);
  await entry.call('recovery', 'restartApp');
  expect(app.ability('EntryAbility').lastWant.parameters.draft).toBe('state 1');
  expect([entry.state, codesOf(device)]).toEqual(['destroyed', []]);
});

test('enabled in the ability, it restarts, but the ability keeps its earlier save settings', async () => {
  const { device, app, entry } = await recovering('', { onCreate: ENABLE });
  await entry.call('crash');
  expect(app.ability('EntryAbility').get('reasons')).toEqual([4, 4]);
  expect(entry.callbacks).not.toContain('onSaveState');
  expect(codesOf(device)).toContain('STATE_NOT_SAVED');
});

test('a freeze saves and restarts', async () => {
  const { app, entry } = await recovering(
    'appRecovery.enableAppRecovery(2);',
    {},
    { limits: { taskMs: 1000 } },
  );
  await entry.call('freeze');
  expect(app.ability('EntryAbility').get('reasons')).toEqual([4, 5]);
  expect(app.ability('EntryAbility').lastWant.parameters.draft).toBe('state 1');
});

test('state in shared memory survives a crash only if it was saved before', async () => {
  const { device, app, entry } = await recovering('appRecovery.enableAppRecovery(0, 1, 2);');
  await entry.call('crash');
  const second = app.ability('EntryAbility');
  expect(second.lastWant.parameters).not.toHaveProperty('draft');
  await device.advance(60_000);
  await second.call('recovery', 'saveAppState');
  await second.call('crash');
  expect(app.ability('EntryAbility').lastWant.parameters.draft).toBe('state 1');
});

test.each([
  ['without recovery', ''],
  ['after a flag that is out of range', 'appRecovery.enableAppRecovery(0, 0);'],
  ['with NO_RESTART', 'appRecovery.enableAppRecovery(0xffff);'],
  [
    'with a restart Want that names no ability',
    `${ENABLE} appRecovery.setRestartWant({ bundleName: 'com.example.app' });`,
  ],
])('restartApp does nothing %s, and says so', async (_, enable) => {
  const { device, entry } = await recovering(enable);
  await entry.call('recovery', 'restartApp');
  expect(entry.state).toBe('foreground');
  expect(codesOf(device)).toContain('RECOVERY_IGNORED');
});
