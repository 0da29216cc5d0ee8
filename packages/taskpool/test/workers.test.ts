import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Worker } from 'node:worker_threads';
import { createDevice } from 'stagesim';
import { expect, test } from 'vitest';
import { launchAt, logsOf, run, WORK, writeWork } from './support.ts';

const workers: Worker[] = [];
process.on('worker', (worker) => workers.push(worker));

const ECHO = `@Concurrent function echo(n: number) { globalThis.calls = (globalThis.calls ?? 0) + 1; return n + globalThis.calls; }
  export async function main() { log(await taskpool.execute(echo, 1)); }`;

test('a task runs on another OS thread, at the same time as the main one', async () => {
  // Neither side yields, so each sees the other's write only if both run at once.
  const logs = await logsOf(`
    @Concurrent function meet(flags: Int32Array) { Atomics.store(flags, 0, 1); while (Atomics.load(flags, 1) === 0) {} return 'met'; }
    @Concurrent function warmUp() {}
    export async function main() {
      await taskpool.execute(warmUp);
      const flags = new Int32Array(new SharedArrayBuffer(8));
      const pending = taskpool.execute(meet, flags);
      while (Atomics.load(flags, 0) === 0) {}
      Atomics.store(flags, 1, 1);
      log(await pending);
    }`);
  expect(logs).toEqual(['met']);
  expect(workers).toHaveLength(1);
});

test('two tasks compute at the same time, also after each has called the platform', async () => {
  const logs = await logsOf(`
    @Concurrent function meet(flags: Int32Array, context) { context.filesDir; Atomics.add(flags, 0, 1); while (Atomics.load(flags, 0) < 2) {} return 'met'; }
    export async function main(context) {
      const flags = new Int32Array(new SharedArrayBuffer(4));
      log(await Promise.all([1, 2].map(() => taskpool.execute(meet, flags, context))));
    }`);
  expect(logs).toEqual(['["met","met"]']);
});

test('devices share OS threads but no state, one after another or side by side', async () => {
  const path = writeWork(ECHO);
  const first = await launchAt(path);

  const started = workers.length;
  const second = await launchAt(path);
  expect(workers).toHaveLength(started);
  const others = await Promise.all([launchAt(path), launchAt(path)]);
  expect([first, second, ...others].flatMap(({ logs }) => logs)).toEqual(['2', '2', '2', '2']);
});

test.each([
  ['an endless loop', 'while (true) {}'],
  ['an endless promise chain', 'while (true) await 0;'],
  ['endless platform calls', 'while (true) context.filesDir;'],
])('%s ends its thread; the app and the next device go on', async (_name, body) => {
  const device = await run(
    `@Concurrent async function spin(context) { log('before'); ${body} }
    @Concurrent function fine() { return 'fine'; }
    export async function main(context) { taskpool.execute(spin, context); await sleep(1); log(await taskpool.execute(fine)); }`,
    { limits: { taskMs: 700 } },
  );
  expect(device.logs).toEqual(['before', 'fine']);
  expect(device.diagnostics).toMatchObject([
    { code: 'POOL_THREAD_BLOCKED', thread: 'pool-1', file: WORK, line: 3 },
  ]);
  expect(await logsOf(ECHO)).toEqual(['2']);
});

test('a thread that dies is reported, and the next device works', async () => {
  const onEvent = ({ message }) => {
    if (message === 'running') for (const worker of workers) worker.terminate();
  };
  const device = await run(
    `@Concurrent function spin() { log('running'); while (true) {} }
    export async function main() { await taskpool.execute(spin); log('answered'); }`,
    { onEvent },
  );
  expect(device.logs).toEqual(['running']);
  expect(device.diagnostics).toMatchObject([
    { code: 'POOL_THREAD_DIED', message: expect.stringContaining('"spin"') },
  ]);
  await Promise.all(workers.map((worker) => worker.terminate()));
  expect(await logsOf(ECHO)).toEqual(['2']);
});

test('the threads of a process end with it', async () => {
  const device = await createDevice();
  const app = await device.install(
    writeWork(`@Concurrent function tick() { setInterval(() => log('tick'), 10); }
      @Concurrent function poll() { while (!taskpool.Task.isCanceled()) {} }
      export async function main() { taskpool.execute(tick); taskpool.execute(poll); }`),
  );
  await app.launch();
  await device.advance(15);
  await app.forceStop();
  await device.advance(100);
  expect([...device.logs, ...device.diagnostics]).toEqual(['tick']);
  await device.dispose();
});

test.each([
  ['with the pool, disposed of', ECHO, 'await device.dispose();', '2 true'],
  ['with the pool, left open', ECHO, '', '2 true'],
  [
    'without the pool, whose library it never loads',
    'export async function main() { log(1); }',
    '',
    '1 false',
  ],
])('Node exits by itself after a run %s', async (_name, source, ending, expected) => {
  const script = `
    import { createRequire } from 'node:module';
    const { createDevice } = await import(${JSON.stringify(new URL('../../../dist/index.js', import.meta.url))});
    const device = await createDevice();
    await (await device.install(${JSON.stringify(writeWork(source))})).launch();
    ${ending}
    const loaded = Object.keys(createRequire(import.meta.url).cache);
    console.log(device.logs.join(), String(loaded.some((file) => /[\\\\/]piscina[\\\\/]/.test(file))));`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    timeout: 30_000,
  });
  expect(stdout.trim()).toBe(expected);
});
