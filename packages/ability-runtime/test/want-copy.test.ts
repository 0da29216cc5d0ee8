import { expect, test } from 'vitest';
import { writeApp } from '#testing';
import { codesOf, newDevice } from './support.ts';

/** Sends a Want, written as app code, from one ability to another. */
async function send(fields: string, installOptions = {}) {
  const device = await newDevice();
  const project = writeApp({
    imports: `import { rpc } from '@kit.IPCKit'; class Point { x = 1; norm() {} }`,
    abilities: {
      EntryAbility: `send() {
        const want = { bundleName: 'com.example.app', abilityName: 'Receiver', ${fields} };
        const sent = this.context.startAbility(want).then(() => 0, (error) => error.code);
        want.uri = 'changed://afterwards';
        return sent;
      }`,
      Receiver: 'onCreate(want) { this.descriptor = want.parameters.x?.value?.getDescriptor?.(); }',
    },
  });
  const app = await device.install(project, installOptions);
  const code = await (await app.launch()).call('send');
  return { device, app, code, want: app.abilities[1]?.get('launchWant') };
}

const ABSENT = undefined;

test.each([
  [`'text'`, 'text', false],
  ['true', true, false],
  ['1.5', 1.5, false],
  ['-0', 0, false],
  ['NaN', 0, true],
  ['undefined', ABSENT, false],
  ['null', ABSENT, true],
  ['() => 1', ABSENT, true],
  [`Symbol('s')`, ABSENT, true],
  ['BigInt(1)', ABSENT, true],
  ['{ b: 1, a: { gone: null } }', { a: {}, b: 1 }, true],
  ['new Point()', { x: 1 }, true],
  [`new Map([['k', 1]])`, {}, true],
  ['new Set([1])', {}, true],
  ['new Date()', {}, true],
  ['new Uint8Array([7])', { 0: 7 }, true],
  ['[]', ABSENT, true],
  ['[null]', ABSENT, true],
  ['[1, null, 2.5, undefined, () => 1]', [1, 2.5], true],
  [`['a', 'b']`, ['a', 'b'], false],
  [`[1, 'a', true]`, ['a'], true],
  [`['a', { b: 1 }]`, [{ b: 1 }], true],
  ['[true, 1]', [1], true],
  ['[1.5, true]', [true], true],
  ['[[1, 2]]', [{ 0: 1, 1: 2 }], true],
  [`{ type: 'RemoteObject', value: new rpc.RemoteObject('d') }`, ABSENT, true],
])('the parameter %s arrives as %j; the developer is told: %s', async (sent, received, isReported) => {
  const { device, want } = await send(`parameters: { x: ${sent} }`);
  expect(want.parameters.x).toStrictEqual(received);
  expect('x' in want.parameters).toBe(received !== ABSENT);
  expect(device.diagnostics.map(({ message }) => message.includes('parameters.x'))).toEqual(
    isReported ? [true] : [],
  );
});

test('a descriptor is also listed in fds', async () => {
  const { want } = await send(`parameters: { file: { type: 'FD', value: 5 } }`);
  expect([want.parameters.file, want.fds]).toEqual([{ type: 'FD', value: 5 }, { file: 5 }]);
});

test('a system app can pass a remote object', async () => {
  const { app } = await send(
    `parameters: { x: { type: 'RemoteObject', value: new rpc.RemoteObject('d') } }`,
    { systemApp: true },
  );
  expect(app.ability('Receiver').get('descriptor')).toBe('d');
});

test('the receiver gets every field, and nothing unknown, wrongly typed or set later', async () => {
  const { want } = await send(`action: 5, extra: 'x', uri: 'not a scheme:x'`);
  expect({ ...want, parameters: undefined }).toEqual({
    ...{ deviceId: '', bundleName: 'com.example.app', abilityName: 'Receiver', moduleName: 'entry' },
    ...{ uri: '', type: '', action: '', flags: 0, fds: {}, entities: [] },
  });
});

test('the system overwrites who called, strips reserved keys, and sorts the rest', async () => {
  const { app, want } = await send(`type: 'text/plain', parameters: {
    'ohos.aafwk.param.callerBundleName': 'forged', 'ohos.aafwk.param.windowMode': 102, 'ohos.aafwk.param.displayId': 9,
    moduleName: 'forged', Z: 1, a: 2 }`);
  expect(want.parameters).toMatchObject({
    'ohos.aafwk.param.callerBundleName': 'com.example.app',
    'ohos.aafwk.param.callerAbilityName': 'EntryAbility',
    'ohos.aafwk.param.callerPid': app.pid,
    'ohos.aafwk.param.callerUid': expect.any(Number),
    'ohos.aafwk.param.callerToken': expect.any(Number),
    'ohos.aafwk.param.displayId': 0,
    'ohos.param.callerAppCloneIndex': 0,
    'mime-type': 'text/plain',
    moduleName: 'entry',
  });
  expect(want.parameters).not.toHaveProperty(['ohos.aafwk.param.windowMode']);
  expect(Object.keys(want.parameters)).toEqual(Object.keys(want.parameters).toSorted());
});

test.each([
  ['too large', `{ x: 'x'.repeat(300000) }`],
  ['cyclic', '((cycle) => { cycle.self = cycle; cycle.again = cycle; return cycle; })({})'],
  ['over 1024 keys', 'Object.fromEntries(Array.from({ length: 1025 }, (_, i) => [i, i]))'],
])('parameters that are %s reject with 16000050', async (_, parameters) => {
  const { device, code } = await send(`parameters: ${parameters}`);
  expect([code, codesOf(device)]).toEqual([16000050, ['WANT_TOO_LARGE']]);
});

test('one warning names each parameter that does not arrive as it was sent', async () => {
  const { device, want } = await send(
    `parameters: { kept: 1, gone: null, mixed: ['a', 2], point: new Point() }`,
  );

  expect(want.parameters).toMatchObject({ kept: 1, mixed: ['a'], point: { x: 1 } });
  expect(device.diagnostics).toMatchObject([
    { severity: 'warning', code: 'WANT_CHANGED_IN_TRANSIT', file: 'entry/src/main/ets/EntryAbility.ets' },
  ]);
  expect(device.diagnostics[0].message.match(/parameters\.\w+/g)).toEqual([
    'parameters.gone',
    'parameters.mixed',
    'parameters.point',
  ]);
});
