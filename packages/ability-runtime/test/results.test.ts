import { expect, test } from 'vitest';
import { fixture } from '#testing';
import { launched, newDevice, useContext, wantFor } from './support.ts';

const abilities = { EntryAbility: useContext, Other: useContext, Picker: useContext };

async function waiting(shape = {}) {
  const { device, app, entry } = await launched({ abilities, ...shape });
  await entry.call('askFor', wantFor('Picker', { uri: 'pick://one' }));
  return { device, app, entry, picker: app.ability('Picker') };
}

test('a result makes the round trip between two modules', async () => {
  const device = await newDevice();
  const app = await device.install(fixture('results'));
  const order = await app.launch();
  await order.call('chooseSize');
  await app.ability('SizeAbility').call('choose', 'large');

  expect(order.get('size')).toBe('large');
  expect(device.foreground).toBe(order);
  const story = device.events.flatMap(({ type, message, target, callback }) => {
    if (type === 'log') return message;
    return type === 'lifecycle' && target !== 'OrderAbility' ? `${target}.${callback}` : [];
  });
  expect(story.slice(-5)).toEqual([
    'size is large',
    ...[
      'SizeAbility.onBackground',
      'SizeAbility.onWindowStageDestroy',
      'SizeAbility.onDestroy',
      'sizes.onDestroy',
    ],
  ]);
});

test('the callee is told that a result is wanted', async () => {
  const { picker } = await waiting();
  expect(picker.lastWant.parameters).toMatchObject({
    'ohos.aafwk.param.startAbilityForResult': true,
    'ohos.extra.param.key.callerRequestCode': expect.stringMatching(/^\d+$/),
  });
});

test('terminateSelfWithResult sends its Want less the caller token', async () => {
  const { entry, picker } = await waiting();
  const parameters = { picked: 1, 'ohos.aafwk.param.callerToken': 5 };
  await picker.call('use', 'terminateSelfWithResult', { resultCode: 3, want: { parameters } });
  const [{ resultCode, want }] = entry.get('results');
  expect([resultCode, want.parameters]).toEqual([3, { picked: 1 }]);
});

test.each([
  ['terminateSelf', ({ picker }) => picker.call('use', 'terminateSelf')],
  ['a back key that destroys', ({ device }) => device.pressBack()],
  ['removal from recents', ({ picker }) => picker.removeFromRecents()],
])('%s resolves with -1 and an empty Want', async (_, end) => {
  const scene = await waiting({ api: 11 });
  await end(scene);
  expect(scene.entry.get('results')).toMatchObject([{ resultCode: -1, want: { abilityName: '', uri: '' } }]);
});

test('a callee that only goes to the background sends no result yet', async () => {
  const { device, entry } = await waiting();
  await device.pressHome();
  expect(entry.get('results')).toBeUndefined();
});

test('a killed callee resolves with -1 and the Want it was started with', async () => {
  const { device, entry } = await launched({ abilities });
  const other = await device.install(fixture('results'));
  await entry.call('askFor', {
    bundleName: other.bundleName,
    abilityName: 'OrderAbility',
    uri: 'pick://one',
  });
  await other.forceStop();
  expect(entry.get('results')).toMatchObject([{ resultCode: -1, want: { uri: 'pick://one' } }]);
  expect(entry.state).toBe('foreground');
});

test.each([
  ['askFor', [], [{ resultCode: 5 }]],
  ['use', ['startAbility'], undefined],
])(
  'after a later caller (%s) the earlier one gets -1 with the same Want',
  async (method, args, laterResults) => {
    const { app, entry, picker } = await waiting();
    const later = await app.startAbility(wantFor('Other'));
    await later.call(method, ...args, wantFor('Picker'));
    await picker.call('use', 'terminateSelfWithResult', { resultCode: 5, want: { action: 'done' } });
    expect(entry.get('results')).toMatchObject([{ resultCode: -1, want: { action: 'done' } }]);
    expect(later.get('results')?.map(({ resultCode }) => ({ resultCode }))).toEqual(laterResults);
  },
);

test('of two requests by one caller only the newest gets a result', async () => {
  const { entry, picker } = await waiting();
  await entry.resumeFromRecents();
  await entry.call('askFor', wantFor('Picker'));
  await picker.call('use', 'terminateSelfWithResult', { resultCode: 5 });
  expect(entry.get('results')).toMatchObject([{ resultCode: 5 }]);
});

test('backToCallerAbilityWithResult sends the result, and the callee lives on', async () => {
  const { entry, picker } = await waiting();
  const requestCode = picker.lastWant.parameters['ohos.extra.param.key.callerRequestCode'];
  await picker.call('use', 'backToCallerAbilityWithResult', { resultCode: 9 }, requestCode);
  expect(entry.get('results')).toMatchObject([{ resultCode: 9 }]);
  expect([entry.state, picker.state]).toEqual(['foreground', 'background']);
});
