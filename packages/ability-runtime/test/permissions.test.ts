import { expect, test } from 'vitest';
import { fixture } from '#testing';
import { codesOf, launched, newDevice, requesting } from './support.ts';

const full = (name: string) => `ohos.permission.${name}`;

const asking = () =>
  launched({
    imports: `import { abilityAccessCtrl } from '@kit.AbilityKit';`,
    module: requesting(
      'CAMERA',
      'MICROPHONE',
      'INTERNET',
      'LOCATION',
      'APPROXIMATELY_LOCATION',
      'LOCATION_IN_BACKGROUND',
    ),
    abilities: {
      EntryAbility: `
        manager = abilityAccessCtrl.createAtManager();
        ask(list, context = this.context) {
          this.answer = undefined;
          this.manager.requestPermissionsFromUser(context, list, (error, answer) => { this.answer = { error, ...answer }; });
        }
        askOnContext(list) { this.context.requestPermissionsFromUser(list).then((answer) => { this.answer = answer; }); }
        check(name) { return this.manager.checkAccessToken(this.context.applicationInfo.accessTokenId, name); }`,
    },
  });

test('the app waits for the dialog, and the user may allow only some', async () => {
  const { device, entry } = await asking();
  const permissions = ['CAMERA', 'INTERNET', 'MICROPHONE'].map(full);
  await entry.call('ask', permissions);
  expect(entry.get('answer')).toBeUndefined();
  expect(device.systemDialog).toEqual({ kind: 'permissions', options: [full('CAMERA'), full('MICROPHONE')] });

  await device.allow('CAMERA');
  expect(entry.get('answer')).toEqual({
    error: null,
    permissions,
    authResults: [0, 0, -1],
    dialogShownResults: [true, false, true],
    errorReasons: [0, 0, 0],
  });
  expect([await entry.call('check', full('CAMERA')), await entry.call('check', full('MICROPHONE'))]).toEqual([
    0, -1,
  ]);
});

test.each([
  ['undeclared', 'READ_CALENDAR', 2],
  ['unknown', 'CAMREA', 1],
  ['precise location alone', 'LOCATION', 3],
  ['settings-only', 'LOCATION_IN_BACKGROUND', 6],
])('a permission that is %s gives 2 with no dialog, and the developer is told', async (_, name, reason) => {
  const { device, entry } = await asking();
  await entry.call('ask', [full(name)]);
  expect(entry.get('answer')).toMatchObject({
    authResults: [2],
    dialogShownResults: [false],
    errorReasons: [reason],
  });
  expect(codesOf(device)).toEqual(['PERMISSION_NOT_ASKABLE']);
});

test('an empty list or a bad context throws 401', async () => {
  const { entry } = await asking();
  await expect(entry.call('ask', [])).rejects.toMatchObject({ cause: { code: 401 } });
  await expect(entry.call('ask', [full('CAMERA')], {})).rejects.toMatchObject({ cause: { code: 401 } });
});

test('the form on the context works, with a warning that it is gone', async () => {
  const { device, entry } = await asking();
  await entry.call('askOnContext', [full('CAMERA')]);
  await device.step('allow');
  expect([entry.get('answer').authResults, codesOf(device)]).toEqual([[0], ['REMOVED_API']]);
});

test('a denial outlives the process until Settings changes it, and revoking ends the process', async () => {
  const device = await newDevice();
  const app = await device.install(fixture('permissions'));
  for (const step of [
    'launch',
    'deny',
    'kill',
    'launch',
    'grant CAMERA',
    'kill',
    'launch',
    'revoke CAMERA',
  ]) {
    await device.step(step);
  }
  expect(device.logs).toEqual([
    'camera denied, dialog shown',
    'camera denied, no dialog',
    'camera granted, no dialog',
  ]);
  expect(app.pid).toBeUndefined();
  await expect(device.allow()).rejects.toMatchObject({ code: 'NO_SUCH_DIALOG' });
});

test("a dead app's dialog closes", async () => {
  const { device, app, entry } = await asking();
  await entry.call('ask', [full('CAMERA')]);
  await app.kill();
  expect(device.systemDialog).toBeUndefined();
});
