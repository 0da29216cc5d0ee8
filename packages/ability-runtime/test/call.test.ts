import { expect, test } from 'vitest';
import { fixture, writeApp } from '#testing';
import { newDevice, requesting, useContext, wantFor } from './support.ts';

const TARGET = { bundleName: 'com.example.callee', abilityName: 'Target' };
const parcelable = '{ marshalling: () => true, unmarshalling: () => true }';

async function setUp({ systemApp = true, fields = {} } = {}) {
  const device = await newDevice();
  const callee = `
    onCreate(want, { launchReason }) {
      this.launchReason = launchReason;
      this.callee.on('fine', () => (${parcelable}));
      this.callee.on('nothing', () => null);
      this.callee.on('throws', () => { throw new Error('no'); });
    }
    misuse(method, ...args) { try { this.callee[method](...args); } catch (error) { return error.code; } }`;
  const calleeApp = await device.install(
    writeApp({ bundleName: TARGET.bundleName, abilities: { Target: { body: callee, ...fields } } }),
  );
  const caller = `${useContext}
    async dial(want) {
      this.caller = await this.context.startAbilityByCall(want);
      this.caller.on('release', (why) => console.info(why));
      this.caller.off('release');
    }
    send(method, data = ${parcelable}) { return this.caller.call(method, data).then(() => 'resolved', ({ code, message }) => code + ' ' + message); }
    release() { try { this.caller.release(); } catch (error) { return error.code; } }`;
  const shape = {
    abilities: { EntryAbility: caller, Own: '' },
    module: requesting('ABILITY_BACKGROUND_COMMUNICATION'),
  };
  const app = await device.install(writeApp(shape), { systemApp });
  return { device, calleeApp, entry: await app.launch() };
}

test('a call carries a Parcelable there and back', async () => {
  const device = await newDevice();
  await device.install(fixture('call/callee'));
  await (await device.install(fixture('call/caller'), { systemApp: true })).launch();
  expect(device.logs).toEqual(['the reply is HELLO']);
});

test('a cold callee gets no window until it is brought forward', async () => {
  const { device, calleeApp, entry } = await setUp();
  await entry.call('dial', TARGET);
  const target = calleeApp.ability('Target');
  expect([target.callbacks, target.get('launchReason'), device.foreground]).toEqual([
    ['onCreate', 'onBackground'],
    2,
    entry,
  ]);
  await calleeApp.launch();
  expect(target.callbacks.slice(2)).toEqual(['onNewWant', 'onWindowStageCreate', 'onForeground']);
});

test('callAbilityToForeground starts it in front', async () => {
  const { device, entry } = await setUp();
  await entry.call('dial', { ...TARGET, parameters: { 'ohos.aafwk.param.callAbilityToForeground': true } });
  expect(device.foreground.callbacks).toEqual(['onCreate', 'onWindowStageCreate', 'onForeground']);
});

test.each([
  [{}, { bundleName: TARGET.bundleName }, 16000050],
  [{}, { ...TARGET, abilityName: 'Missing' }, 16000001],
  [{ fields: { launchType: 'specified' } }, TARGET, 16000002],
  [{}, wantFor('Own'), 16000050],
  [{ systemApp: false }, TARGET, 16000050],
  [{ fields: { exported: false } }, TARGET, 16000050],
])('with %j, calling %j rejects %i', async (shape, want, code) => {
  const { entry } = await setUp(shape);
  expect(await entry.call('codeOf', 'startAbilityByCall', want)).toBe(`rejected ${code}`);
});

test.each([
  [['fine'], 'resolved'],
  [['nothing'], '1 Inner Error.'],
  [['throws'], '16000050 Inner Error.'],
  [['unregistered'], '16000050 Inner Error.'],
  [['fine', null], '401 Invalid input parameter.'],
])('caller.call(%j) gives %s', async (args, outcome) => {
  const { entry } = await setUp();
  await entry.call('dial', TARGET);
  expect(await entry.call('send', ...args)).toBe(outcome);
});

test('the callee refuses a duplicate, an unknown method and bad arguments', async () => {
  const { calleeApp } = await setUp();
  const target = await calleeApp.launch();
  expect(await target.call('misuse', 'on', 'fine', () => null)).toBe(16200004);
  expect(await target.call('misuse', 'off', 'unknown')).toBe(16200005);
  expect(await target.call('misuse', 'on', 'fine')).toBe(401);
});

test('release works once and leaves the callee alive; its death is reported', async () => {
  const { device, calleeApp, entry } = await setUp();
  await entry.call('dial', TARGET);
  expect([await entry.call('release'), await entry.call('release')]).toEqual([undefined, 16200001]);
  expect(await entry.call('send', 'fine')).toMatch(/^16200001/);
  expect(calleeApp.abilities).toHaveLength(1);

  await entry.call('dial', TARGET);
  await calleeApp.kill();
  expect(device.logs).toEqual(['release', 'died']);
});
