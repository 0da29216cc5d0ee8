import { expect, test } from 'vitest';
import { codes, evaluate, launch, newDevice, requesting } from './support.ts';

const imports = `import { http, socket, webSocket } from '@kit.NetworkKit';
  import { commonEventManager, emitter, pasteboard } from '@kit.BasicServicesKit';
  import { util } from '@kit.ArkTS';`;
const online = { imports, module: requesting('INTERNET') };

test('a WebSocket and a TCP socket fail to connect, as on an offline device', async () => {
  const { result, device } = await evaluate(
    `const ws = webSocket.createWebSocket();
     ws.on('open', () => log('open'));
     ws.on('error', (error) => log(error.code));
     const address = { address: '192.0.2.7', port: 80 };
     return [await outcome(() => ws.connect('wss://chat.example.test')), await outcome(() => ws.send('hi')),
       await outcome(() => socket.constructTCPSocketInstance().connect({ address }))];`,
    online,
  );
  expect([result, device.logs]).toEqual([[-1, -1, 2301101], ['200']]);
  expect(codes(device)).toEqual(['UNANSWERED_REQUEST', 'UNANSWERED_REQUEST']);
});

test('a WebSocket that reconnects without a pause lets time pass', async () => {
  const { device } = await evaluate(
    `const ws = webSocket.createWebSocket();
     const connect = () => ws.connect('wss://chat.example.test', () => {});
     ws.on('error', connect);
     connect();`,
    online,
  );
  await device.advance(5);
  expect(codes(device)).toEqual(['UNANSWERED_REQUEST']);
});

test('destroy() fails the request on its way, and each later one', async () => {
  const device = await newDevice();
  device.network.handle('https://example.test', { body: 'ok' });
  const body = `async run() {
    const request = http.createHttp();
    const first = outcome(() => request.request('https://example.test'));
    request.destroy();
    return [await first, await outcome(() => request.request('https://example.test'))];
  }`;
  const { ability } = await launch(device, body, online);
  expect(await ability.call('run')).toEqual([2300023, 2300999]);
  expect(codes(device)).toEqual(['HTTP_REQUEST_DESTROYED']);
});

test.each([
  ['{ user: { onDone: () => 1 }, id: 7 }', '{}', ['EMITTER_DATA_LOST']],
  ['{ user: new (class { id = 7; greet() {} })() }', '{"data":{"user":{"id":7}}}', []],
])('emitter data %s arrives as %s', async (data, arrived, expected) => {
  const code = `emitter.on('saved', log); emitter.emit('saved', { data: ${data} });`;
  const { device } = await evaluate(code, { imports });
  expect([device.logs, codes(device)]).toEqual([[arrived], expected]);
});

test.each([
  [12, '', ['PASTEBOARD_NOT_READABLE']],
  [11, '', []],
  [12, '@Entry @Component struct Index { build() { Row() { PasteButton() } } }', []],
])('reading the pasteboard with no permission at API %i %s', async (api, Index, expected) => {
  const shape = { imports, api, ...(Index && { pages: { Index } }) };
  const { device } = await evaluate('await pasteboard.getSystemPasteboard().getData();', shape);
  expect(codes(device)).toEqual(expected);
});

test.each([
  ['', ['COMMON_EVENTS_TOO_FREQUENT']],
  ['await', []],
])('30 common events in a loop, with "%s" before each', async (wait, expected) => {
  const code = `for (let n = 0; n < 30; n++) ${wait} new Promise((done) => commonEventManager.publish('tick', done));`;
  const { device } = await evaluate(code, { imports });
  expect(codes(device)).toEqual(expected);
});

test('Base64Helper refuses what is outside its alphabet', async () => {
  const { result } = await evaluate(
    `const helper = new util.Base64Helper();
     const decoded = (...args) => outcome(() => [...helper.decodeSync(...args)]);
     return Promise.all([decoded('data:,QQ=='), decoded('-_8='), decoded('-_8', util.Type.BASIC_URL_SAFE),
       decoded('QUJD\\r\\nRA=='), decoded('QUJDRA'), decoded(''), outcome(() => helper.decode('a b='))]);`,
    { imports },
  );
  expect(result).toEqual(['-1', '-1', [251, 255], [65, 66, 67, 68], [65, 66, 67], '-2', 401]);
});

test('getStringSync warns of the arguments of $r, and a component does not', async () => {
  const Index = `@Entry @Component struct Index { build() { Text($r('app.string.hello', 'Ann')) } }`;
  const main = { 'resources/base/element/string.json': { string: [{ name: 'hello', value: 'Hello %s' }] } };
  const body = `onWindowStageCreate(stage) { stage.loadContent('pages/Index'); }
    right() { return this.context.resourceManager.getStringSync($r('app.string.hello'), 'Bo'); }
    wrong() { this.context.resourceManager.getStringSync($r('app.string.hello', 'Bo')); }`;
  const device = await newDevice();
  const { ability } = await launch(device, body, { main, pages: { Index } });
  expect(device.screen.texts).toEqual(['Hello Ann']);
  expect([await ability.call('right'), codes(device)]).toEqual(['Hello Bo', []]);
  await ability.call('wrong');
  expect(codes(device)).toEqual(['RESOURCE_ARGUMENTS_IGNORED']);
});

test.each([
  ['PERMISSION_MISSING', `http.createHttp().request('https://example.test')`],
  ['RESOURCE_NOT_FOUND', `this.context.resourceManager.getStringByName('absent')`],
])('%s is a warning only if the app does not handle the error', async (code, call) => {
  const severities = async (handling: string) => {
    const { device } = await evaluate(`${call}${handling};`, { imports });
    return device.diagnostics
      .filter((diagnostic) => diagnostic.code === code)
      .map(({ severity }) => severity);
  };
  expect([await severities('.catch(() => {})'), await severities('')]).toEqual([['info'], ['warning']]);
});

test('a response that is larger than maxLimit fails', async () => {
  const device = await newDevice();
  device.network.handle('https://example.test', { body: 'x'.repeat(100_000) });
  const body = `run(maxLimit) {
    return outcome(async () => (await http.createHttp().request('https://example.test', { maxLimit })).responseCode);
  }`;
  const { ability } = await launch(device, body, online);
  expect([await ability.call('run', 1000), await ability.call('run')]).toEqual([2300023, 200]);
});

test.each([
  [`fileIo.copyFileSync(fd, this.context.filesDir + '/seed.txt')`, ['RAWFILE_COPIED_BY_DESCRIPTOR']],
  ['fileIo.readSync(fd, new ArrayBuffer(length), { offset })', []],
])('with the descriptor of a rawfile, %s', async (call, expected) => {
  const { device } = await evaluate(
    `const { fd, offset, length } = this.context.resourceManager.getRawFdSync('seed.txt'); ${call};`,
    { imports: `import { fileIo } from '@kit.CoreFileKit';`, main: { 'resources/rawfile/seed.txt': 'seed' } },
  );
  expect(codes(device)).toEqual(expected);
});
