import { describe, expect, test } from 'vitest';
import { fixture, writeApp } from '#testing';
import { codesOf, launched, newDevice, requesting, useContext } from './support.ts';

const SERVICE = { bundleName: 'com.example.host', abilityName: 'Service' };

const client = `${useContext}
  connect(want, method = 'connectServiceExtensionAbility') {
    return this.context[method](want, {
      onConnect: (element, remote) => { this.remote = remote; console.info('connected to ' + element.abilityName); },
      onDisconnect: (element) => console.info('disconnected from ' + element.abilityName),
      onFailed: (code) => console.info('failed ' + code),
    });
  }
  send(code) {
    const [data, reply] = [rpc.MessageSequence.create(), rpc.MessageSequence.create()];
    const describe = (how) => (result) => [how, result.errCode, result.reply.readInt()];
    return this.remote.sendMessageRequest(code, data, reply, new rpc.MessageOption()).then(describe('resolved'), describe('rejected'));
  }`;

const serviceFile = (base: string, onConnect: string) => `
  import { ${base} } from '@kit.AbilityKit';
  import { rpc } from '@kit.IPCKit';
  class Stub extends rpc.RemoteObject {
    async onRemoteMessageRequest(code, data, reply) {
      if (code === 2) throw new Error('broken');
      reply.writeInt(rpc.IPCSkeleton.getCallingPid());
      return code === 1;
    }
  }
  export default class Service extends ${base} {
    onRequest(want, startId) { console.info('request ' + startId); }
    async onConnect() { ${onConnect} }
  }`;

async function setUp({
  systemApp = true,
  fields = {},
  onConnect = "return new Stub('stub');",
  hostModule = {},
  options = {},
} = {}) {
  const device = await newDevice(options);
  const base = fields.type === 'appService' ? 'AppServiceExtensionAbility' : 'ServiceExtensionAbility';
  const service = {
    name: 'Service',
    type: 'service',
    srcEntry: './ets/Service.ets',
    exported: true,
    ...fields,
  };
  const host = await device.install(
    writeApp({
      bundleName: SERVICE.bundleName,
      module: { extensionAbilities: [service], ...hostModule },
      main: { 'ets/Service.ets': serviceFile(base, onConnect) },
    }),
    { systemApp: true },
  );
  const app = await device.install(
    writeApp({ imports: `import { rpc } from '@kit.IPCKit';`, abilities: { EntryAbility: client } }),
    { systemApp },
  );
  const calls = () =>
    device.lifecycle.filter((name) => name.startsWith('Service.')).map((name) => name.slice(8));
  return { device, host, app, entry: await app.launch(), calls };
}

test('any app can connect to a service and talk to it', async () => {
  const device = await newDevice();
  const host = await device.install(fixture('service/host'), { systemApp: true });
  await (await device.install(fixture('service/client'))).launch();
  expect(device.logs).toEqual(['2 + 3 = 5', 'disconnected']);
  expect(device.lifecycle.filter((name) => name.startsWith('Adder'))).toEqual(
    ['onCreate', 'onConnect', 'onDisconnect', 'onDestroy'].map((name) => `Adder.${name}`),
  );
  expect(host.pid).toBeUndefined();
});

test('each start gives onRequest with the next startId, and a stop ends it', async () => {
  const { device, host, entry, calls } = await setUp();
  await entry.call('use', 'startServiceExtensionAbility', SERVICE);
  await device.startService(SERVICE);
  expect([device.logs, host.services]).toEqual([['request 1', 'request 2'], ['Service']]);
  await entry.call('use', 'stopServiceExtensionAbility', SERVICE);
  expect(calls()).toEqual(['onCreate', 'onRequest', 'onRequest', 'onDestroy']);
  expect(await entry.call('codeOf', 'stopServiceExtensionAbility', SERVICE)).toBe('rejected 16000050');
});

test('the service is told of the first client and the last, and a started one lives on', async () => {
  const { device, entry, calls } = await setUp();
  await device.startService(SERVICE);
  const ids = [await entry.call('connect', SERVICE), await entry.call('connect', SERVICE)];
  expect(ids).toEqual([0, 1]);
  await entry.call('use', 'disconnectServiceExtensionAbility', 0);
  expect(calls()).toEqual(['onCreate', 'onRequest', 'onConnect']);
  await entry.call('use', 'disconnectServiceExtensionAbility', 1);
  expect(calls().slice(3)).toEqual(['onDisconnect']);
  expect(device.logs.map((line) => line.split(' ')[0])).toEqual([
    'request',
    'connected',
    'connected',
    'disconnected',
    'disconnected',
  ]);
  expect(await entry.call('codeOf', 'disconnectServiceExtensionAbility', 1)).toBe('rejected 16000050');
});

test('a stop with live connections tells the clients, and gives the service no onDisconnect', async () => {
  const { device, entry, calls } = await setUp();
  await entry.call('connect', SERVICE);
  await entry.call('use', 'stopServiceExtensionAbility', SERVICE);
  expect([calls(), device.logs.at(-1)]).toEqual([
    ['onCreate', 'onConnect', 'onDestroy'],
    'disconnected from Service',
  ]);
});

test("a client's death disconnects it, and a service's death tells the client", async () => {
  const { device, app, host, entry, calls } = await setUp();
  await entry.call('connect', SERVICE);
  await app.kill();
  expect(calls().slice(-2)).toEqual(['onDisconnect', 'onDestroy']);

  const again = await app.launch();
  await again.call('connect', SERVICE);
  await host.kill();
  expect(device.logs.at(-1)).toBe('disconnected from Service');
  expect((await again.call('send', 1))[0]).toBe('rejected');
});

test.each([
  [{}, { ...SERVICE, abilityName: 'Missing' }, 16000001],
  [{}, { ...SERVICE, abilityName: 'EntryAbility' }, 16000002],
  [{ exported: false }, SERVICE, 16000004],
  [{ permissions: ['ohos.permission.INTERNET'] }, SERVICE, 16000005],
  [{}, { ...SERVICE, uri: 'data://x' }, 16000050],
])('connecting to a service with %j by %j fails with %i', async (fields, want, code) => {
  const { device, entry } = await setUp({ fields, systemApp: false });
  await entry.call('connect', want);
  expect(device.logs).toEqual([`failed ${code}`]);
});

test('a service that gives no remote object leaves the client waiting, and is named', async () => {
  const { device, entry } = await setUp({ onConnect: '' });
  await entry.call('connect', SERVICE);
  expect([device.logs, codesOf(device)]).toEqual([[], ['NO_REMOTE_OBJECT']]);
});

test('a request that the stub refuses, or throws at, rejects with the result object', async () => {
  const { device, app, entry } = await setUp();
  await entry.call('connect', SERVICE);
  expect(await entry.call('send', 1)).toEqual(['resolved', 0, app.pid]);
  expect((await entry.call('send', 3)).slice(0, 2)).toEqual(['rejected', 4]);
  expect((await entry.call('send', 2)).slice(0, 2)).toEqual(['rejected', 4]);
  expect(codesOf(device)).toEqual(['REMOTE_HANDLER_THREW']);
});

test.each([
  [{}, ['Boot']],
  [{ process: ':own' }, []],
])('a service with %j runs the startup tasks %j', async (fields, tasks) => {
  const device = await newDevice();
  const service = { name: 'Service', type: 'service', srcEntry: './ets/Service.ets', ...fields };
  const project = writeApp({
    bundleName: SERVICE.bundleName,
    module: { extensionAbilities: [service], appStartup: '$profile:startup' },
    main: {
      'ets/Service.ets': serviceFile('ServiceExtensionAbility', ''),
      'ets/Config.ets': 'export default class Config { onConfig() { return {}; } }',
      'ets/Boot.ets': `export default class Boot { async init() { console.info('Boot'); } }`,
      'resources/base/profile/startup.json': {
        configEntry: './ets/Config.ets',
        startupTasks: [{ name: 'Boot', srcEntry: './ets/Boot.ets' }],
      },
    },
  });
  await device.install(project, { systemApp: true });
  await device.startService(SERVICE);
  expect(device.logs).toEqual([...tasks, 'request 1']);
});

describe('AppServiceExtensionAbility', () => {
  const supported = {
    options: { appServices: true },
    hostModule: requesting('SUPPORT_APP_SERVICE_EXTENSION'),
  };
  const allowed = { appIdentifierAllowList: ['com.example.app'] };

  test.each([
    [{ ...supported, fields: allowed }, 'resolved', 'connected to Service'],
    [{ fields: { exported: false } }, 'rejected 16000004', 'failed 16000004'],
    [{ fields: allowed }, 'rejected 801', 'failed 801'],
    [supported, 'rejected 16000200', 'failed 16000201'],
    [{ ...supported, hostModule: {}, fields: allowed }, 'rejected 16000002', 'failed 16000002'],
  ])('with %j a start is %s and a connect logs "%s"', async (shape, started, connected) => {
    const { device, entry } = await setUp({
      ...shape,
      systemApp: false,
      fields: { ...shape.fields, type: 'appService' },
    });
    expect(await entry.call('codeOf', 'startAppServiceExtensionAbility', SERVICE)).toBe(started);
    await entry.call('connect', SERVICE, 'connectAppServiceExtensionAbility');
    expect(device.logs.at(-1)).toBe(connected);
  });
});

describe('MessageSequence', () => {
  async function run(body: string) {
    const { entry } = await launched({
      imports: `import { rpc } from '@kit.IPCKit';`,
      abilities: {
        EntryAbility: `run() { const s = rpc.MessageSequence.create(); try { ${body} } catch (error) { return error.code; } }`,
      },
    });
    return entry.call('run');
  }

  test.each([
    [
      `s.writeString('é漢'); s.writeDouble(0.1); s.writeLong(2 ** 40); return [s.readString(), s.readDouble(), s.readLong()];`,
      ['é漢', 0.1, 2 ** 40],
    ],
    [
      `s.writeIntArray([1, 2]); s.writeStringArray(['a']); const into = []; s.readIntArray(into); return [into, s.readStringArray()];`,
      [[1, 2], ['a']],
    ],
    ['s.writeInt(2 ** 32 + 5); return s.readInt();', 5],
    [`s.writeString('abc'); return s.readInt();`, 3],
    ['return [s.readInt(), s.readString()];', [0, '']],
    [`s.writeInt('5');`, 401],
    [`s.writeString('x'.repeat(40960));`, 401],
    [`for (;;) s.writeString('x'.repeat(40000));`, 1900009],
    ['s.writeParcelable({ marshalling: () => true }); return s.readInt();', 1],
    ['s.writeParcelable({ marshalling() {} });', 1900009],
    [
      's.writeParcelable({ marshalling: () => true }); s.readParcelable({ unmarshalling() { throw 1; } });',
      1900012,
    ],
  ])('%s gives %j', async (body, expected) => {
    expect(await run(body)).toEqual(expected);
  });
});
