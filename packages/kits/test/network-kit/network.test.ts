import { setTimeout as realDelay } from 'node:timers/promises';
import type { DeviceOptions } from 'stagesim';
import { expect, test } from 'vitest';
import { codes, launch, newDevice, requesting } from '../support.ts';

const API = 'https://api.example.test';
const imports = `import { http, connection } from '@kit.NetworkKit';`;
const CLIENT = `
  fetch(url, options) { return outcome(() => http.createHttp().request(url, options)); }
  start(url, options) { http.createHttp().request(url, options, (error, response) => log(error?.code ?? response.result)); }
  async stream(url) {
    const request = http.createHttp();
    request.on('dataReceive', (chunk) => log(chunk.byteLength));
    request.on('dataEnd', () => log('end'));
    log(await request.requestInStream(url));
  }
  state() { return outcome(async () => [connection.hasDefaultNetSync(), (await connection.getDefaultNet()).netId > 0]); }
  watch() {
    const watcher = connection.createNetConnection();
    watcher.register(() => log('registered'));
    for (const type of ['netAvailable', 'netUnavailable', 'netLost']) watcher.on(type, () => log(type));
  }`;

async function client(options?: DeviceOptions, permissions = ['INTERNET', 'GET_NETWORK_INFO']) {
  const device = await newDevice(options);
  const { ability } = await launch(device, CLIENT, { imports, module: requesting(...permissions) });
  return { device, ability, network: device.network };
}

test('with no handler the device is offline, and the developer is told how to answer', async () => {
  const { ability, device, network } = await client();
  expect(await ability.call('fetch', `${API}/notes`)).toBe(2300006);
  expect(await ability.call('state')).toEqual([false, false]);
  expect(network.requests).toMatchObject([{ method: 'GET', url: `${API}/notes` }]);
  expect(device.diagnostics).toMatchObject([
    { code: 'UNANSWERED_REQUEST', file: 'entry/src/main/ets/EntryAbility.ets' },
  ]);
});

test('without the permissions calls fail with 201 and reach no handler', async () => {
  const { ability, device, network } = await client({}, []);
  network.handle(API, {});
  expect([await ability.call('fetch', API), await ability.call('state')]).toEqual([201, 201]);
  expect(network.requests).toEqual([]);
  expect(codes(device)).toEqual(['PERMISSION_MISSING', 'PERMISSION_MISSING']);
});

test('a handler sees the request as sent, and the result takes the expected type', async () => {
  const { ability, network } = await client();
  network.handle(API, ({ body }) => ({ status: 201, headers: { ETag: 'x' }, body: { echo: body } }));
  const post = { method: 'POST', header: { 'X-Key': 'k' }, extraData: { id: 7 }, expectDataType: 1 };

  expect(await ability.call('fetch', `${API}/notes`, post)).toMatchObject({
    responseCode: 201,
    header: { etag: 'x' },
    result: { echo: '{"id":7}' },
  });
  expect(await ability.call('fetch', `${API}/notes?a=1`, { extraData: { b: 2 } })).toMatchObject({
    result: '{"echo":""}',
  });
  expect(network.requests).toMatchObject([
    { method: 'POST', headers: { 'x-key': 'k', 'content-type': 'application/json' } },
    { method: 'GET', url: `${API}/notes?a=1&b=2` },
  ]);
});

test('the newest handler is asked first, and redirects and failures are honoured', async () => {
  const { ability, network } = await client();
  network.handle(API, { body: 'general' });
  network.handle(/old$/, { status: 302, headers: { Location: '/new' } });
  network.handle(/loop$/, { status: 302, headers: { Location: '/loop' } });
  network.handle(API, ({ url }) => (url.endsWith('down') ? { errorCode: 2300007 } : undefined));
  expect(await ability.call('fetch', `${API}/old`)).toMatchObject({ result: 'general' });
  expect(await ability.call('fetch', `${API}/down`)).toBe(2300007);
  expect(await ability.call('fetch', `${API}/loop`, { maxRedirects: 2 })).toBe(2300047);
  expect(await ability.call('fetch', 'file:///notes.txt')).toBe(2300001);
  expect(await ability.call('fetch', '')).toBe(2300003);
});

test('order follows virtual latency, however long a handler really takes', async () => {
  const { ability, device, network } = await client();
  network.handle(`${API}/far`, { body: 'far', delayMs: 300 });
  network.handle(`${API}/near`, () => realDelay(20, { body: 'near', delayMs: 100 }));
  await ability.call('start', `${API}/far`, {});
  await ability.call('start', `${API}/far`, { readTimeout: 200 });
  await ability.call('start', `${API}/near`, {});
  await device.advance(99);
  expect(device.logs).toEqual([]);
  await device.advance(201);
  expect(device.logs).toEqual(['near', '2300028', 'far']);
});

test('a streamed body arrives before the status', async () => {
  const { ability, device, network } = await client();
  network.handle(API, { body: new Uint8Array(5) });
  await ability.call('stream', API);
  expect(device.logs).toEqual(['5', 'end', '200']);
});

test('going offline tells listeners and cuts requests in flight', async () => {
  const { ability, device, network } = await client();
  await ability.call('watch');
  network.handle(API, { delayMs: 100 });
  await ability.call('start', API, {});
  expect(await ability.call('state')).toEqual([true, true]);
  await network.setOnline(false);
  await device.advance(100);
  expect(device.logs).toEqual(['registered', 'netUnavailable', 'netAvailable', 'netLost', '2300056']);
});

test('a handler that throws or never replies fails the action, and a misspelt reply is refused', async () => {
  const { ability, network } = await client({ limits: { taskMs: 500 } });
  expect(() => network.handle(API, { delay: 1 } as object)).toThrow('Did you mean delayMs?');
  network.handle(`${API}/throws`, () => Promise.reject(new Error('from the handler')));
  network.handle(`${API}/hangs`, () => new Promise(() => undefined));
  await expect(ability.call('fetch', `${API}/throws`)).rejects.toThrow('from the handler');
  await expect(ability.call('fetch', `${API}/hangs`)).rejects.toMatchObject({
    code: 'NETWORK_HANDLER_STUCK',
  });
});

const CARELESS = {
  imports: `import { http } from '@kit.NetworkKit'; import { vibrator } from '@kit.SensorServiceKit';`,
  module: requesting('INTERNET'),
};
const READS_WITHOUT_CHECKING = `load() {
  vibrator.stopVibration();
  http.createHttp().request('https://example.com/', (_error, reply) => log(reply.responseCode));
}`;

test('a crash on an unanswered request is blamed on the request, not on a stand-in', async () => {
  const device = await newDevice();
  const { ability } = await launch(device, READS_WITHOUT_CHECKING, CARELESS);
  await ability.call('load').catch(() => undefined);
  expect(codes(device)).toEqual(['UNANSWERED_REQUEST', 'CRASH_AFTER_FAILED_REQUEST']);
  expect(device.crashes).toHaveLength(1);
});

test('a module of your own answers requests, as the remedy says', async () => {
  const request = (_url, callback) => callback(undefined, { responseCode: 200 });
  const device = await newDevice({ modules: { '@ohos.net.http': { createHttp: () => ({ request }) } } });
  const { ability } = await launch(device, READS_WITHOUT_CHECKING, CARELESS);
  await ability.call('load');
  expect(device.logs).toEqual(['200']);
});
