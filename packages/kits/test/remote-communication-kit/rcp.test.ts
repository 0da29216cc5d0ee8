import { expect, test } from 'vitest';
import { codes, launch, newDevice, requesting } from '../support.ts';

const API = 'https://shop.example.test';
const imports = `import { rcp } from '@kit.RemoteCommunicationKit';
  import direct from '@hms.collaboration.rcp';
  import { fileIo as fs } from '@kit.CoreFileKit';
  const API = '${API}';`;

/** `run` runs `code` as an async method of an ability. */
async function client(code: string, { api = 12, permissions = ['INTERNET'] } = {}) {
  const device = await newDevice();
  const shape = { imports, api, module: requesting(...permissions) };
  const { ability, app } = await launch(device, `async run() { ${code} }`, shape);
  return { device, app, network: device.network, run: () => ability.call('run') };
}

test('a page that fetches shows that it is offline, until the network answers', async () => {
  const page = `import { rcp } from '@kit.RemoteCommunicationKit';
    @Entry @Component struct Index {
      @State status: string = 'loading';
      aboutToAppear() {
        rcp.createSession().get('${API}/prices')
          .then((reply: rcp.Response) => { this.status = 'loaded ' + reply.toString(); })
          .catch((error) => { this.status = 'offline ' + error.code; });
      }
      build() { Text(this.status) }
    }`;
  const device = await newDevice({ strict: true });
  const body = `onWindowStageCreate(stage) { stage.loadContent('pages/Index'); }`;
  const { app } = await launch(device, body, { pages: { Index: page }, module: requesting('INTERNET') });
  expect(device.screen.texts).toEqual(['offline 1007900006']);
  expect(device.diagnostics).toMatchObject([{ code: 'UNANSWERED_REQUEST', line: 5 }]);

  device.network.handle(API, { body: '3 yuan' });
  await app.kill();
  await app.launch();
  expect(device.screen.texts).toEqual(['loaded 3 yuan']);
});

test('without the permission a request fails with 201', async () => {
  const { run, network } = await client('return outcome(() => rcp.createSession().get(API));', {
    permissions: [],
  });
  network.handle(API, {});
  expect([await run(), network.requests]).toEqual([201, []]);
});

test('each verb and kind of content reaches the handler', async () => {
  const { run, network } = await client(`
    const session = direct.createSession({ baseAddress: API + '/v1', headers: { Token: 'a', Shop: 's' }, cookies: { id: '7' } });
    await session.get('/items?page=2');
    await session.post('items', { name: 'tea' });
    await session.put(API + '/note', 'text');
    await session.post('/form', new rcp.Form({ tag: ['a b', 2] }));
    await session.delete('?all=1');
    await session.head('/items');
    await session.fetch(new rcp.Request('/items', 'PATCH', { token: 'b' }, new Uint8Array([1]).buffer, { x: 'y' }, { from: 5 }));`);
  network.handle(API, {});
  await run();
  const typed = (type: string) => ({ 'content-type': type });
  expect(network.requests).toMatchObject([
    { method: 'GET', url: `${API}/v1/items?page=2`, headers: { token: 'a', cookie: 'id=7' }, body: '' },
    { method: 'POST', url: `${API}/v1/items`, headers: typed('application/json'), body: '{"name":"tea"}' },
    { method: 'PUT', url: `${API}/note`, headers: typed('text/plain'), body: 'text' },
    { headers: typed('application/x-www-form-urlencoded'), body: 'tag=a+b&tag=2' },
    { method: 'DELETE', url: `${API}/v1?all=1` },
    { method: 'HEAD' },
    {
      method: 'PATCH',
      headers: { token: 'b', shop: 's', cookie: 'id=7; x=y', range: 'bytes=5-' },
      body: Uint8Array.of(1),
    },
  ]);
});

test('a response gives its body in each form, and follows redirects unless told not to', async () => {
  const { run, network } = await client(`
    const request = new rcp.Request(API + '/old');
    const response = await rcp.createSession().fetch(request);
    const kept = await rcp.createSession({ requestConfiguration: { transfer: { autoRedirect: false } } }).get(API + '/old');
    return [response.statusCode, response.toJSON(), response.toString(), response.body.byteLength, response.request === request,
      response.effectiveUrl.pathname, response.cookies[0], kept.statusCode, kept.toJSON()];`);
  network.handle(API, { status: 404, body: { a: 1 }, headers: { 'Set-Cookie': 'sid=9; Path=/; Secure' } });
  network.handle(`${API}/old`, { status: 302, headers: { location: '/new' } });
  const cookie = { name: 'sid', value: '9', path: '/', isSecure: true };
  expect(await run()).toMatchObject([404, { a: 1 }, '{"a":1}', 7, true, '/new', cookie, 302, null]);
});

test('files are downloaded to the sandbox and uploaded from it', async () => {
  const { run, network, app } = await client(`
    const [session, path] = [rcp.createSession(), this.context.filesDir + '/menu.txt'];
    const { downloadedTo, body } = await session.downloadToFile(API + '/menu.txt', { kind: 'folder', path: this.context.filesDir });
    await session.post(API, new rcp.MultipartForm({ n: 1, menu: { contentOrPath: path, contentType: 'text/plain' } }));
    return [downloadedTo.path === path, body, await outcome(() => session.uploadFromFile(API, new rcp.UploadFromFile(path + 'x')))];`);
  network.handle(API, { body: 'soup' });
  expect(await run()).toEqual([true, undefined, 1007900026]);
  expect(app.data.readText('menu.txt')).toBe('soup');
  expect(Buffer.from(network.requests[1]?.body ?? '').toString()).toContain(
    'name="menu"; filename="menu.txt"\r\nContent-Type: text/plain\r\n\r\nsoup\r\n',
  );
});

test('interceptors run in order around the request, and may retry or throw', async () => {
  const { run, network, device } = await client(`
    const logging = { async intercept(context, next) { log('in'); const response = await next.handle(context); log('out'); return response; } };
    const signing = { async intercept(context, next) {
      const first = await next.handle(context);
      if (first.statusCode !== 401) return first;
      context.request.headers = { authorization: 'new' };
      return next.handle(context);
    } };
    const refusing = { intercept() { throw { code: 5 }; } };
    return [(await rcp.createSession({ interceptors: [logging, signing] }).get(API)).statusCode,
      await rcp.createSession({ interceptors: [refusing] }).get(API).catch((error) => error.code)];`);
  network.handle(API, ({ headers }) => ({ status: headers.authorization ? 200 : 401 }));
  expect([await run(), device.logs]).toEqual([
    [200, 5],
    ['in', 'out'],
  ]);
});

test('a timeout, cancel and close each fail a request with their own code', async () => {
  const { run, network, device } = await client(`
    const sessionListener = { onClosed: () => log('closed') };
    const session = rcp.createSession({ sessionListener, requestConfiguration: { transfer: { timeout: { transferMs: 100 } } } });
    const report = (name, promise) => promise.catch((error) => log(name, error.code));
    const request = new rcp.Request(API);
    report('canceled', session.fetch(request));
    report('refused', session.get(API + '/refused'));
    report('slow', session.get(API)).then(() => { session.close(); report('late', session.get(API)); });
    session.cancel(request);`);
  network.handle(API, { delayMs: 500 });
  network.handle(`${API}/refused`, { errorCode: 2300007 });
  await run();
  await device.advance(100);
  expect(device.logs).toEqual([
    'canceled 1007900992',
    'refused 1007900007',
    'slow 1007900028',
    'late 1007900993',
    'closed',
  ]);
});

test.each([
  [12, 16],
  [18, 1024],
])('at API %i an app may have %i sessions open', async (api, limit) => {
  const { run } = await client(
    `const sessions = Array.from({ length: ${limit} }, () => rcp.createSession());
     const refused = await outcome(() => rcp.createSession());
     sessions[0].close();
     return [refused, typeof rcp.createSession().id];`,
    { api },
  );
  expect(await run()).toEqual([1007900994, 'string']);
});

test('event handlers get the body in place of the response', async () => {
  const { run, network, device } = await client(`
    const httpEventsHandler = { onDataReceive: (data) => log(data.byteLength), onDataEnd: () => log('end') };
    return (await rcp.createSession({ requestConfiguration: { tracing: { httpEventsHandler } } }).get(API)).toString();`);
  network.handle(API, { body: 'soup' });
  expect([await run(), device.logs, codes(device)]).toEqual([null, ['4', 'end'], []]);
});

test('what is not simulated is reported', async () => {
  const { run, device } = await client(`
    const requestConfiguration = { security: { certificatePinning: {} } };
    await outcome(() => rcp.createSession({ requestConfiguration, cacheControl: {} }).post(API, new rcp.NetworkInputQueue()));`);
  await run();
  expect(device.unsimulated.join()).toMatch(/cacheControl.*NetworkInputQueue.*certificatePinning/);
});
