import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchAt, timedLogs, writeWork } from './support.ts';

const IMPORTS = `import { worker } from '@kit.ArkTS';`;

function runWorker(script: string, main: string) {
  const source = `${IMPORTS} import { log, sleep } from './helpers'; const port = worker.workerPort; ${script}`;
  const root = writeWork(
    `${IMPORTS} function start(url = 'entry/ets/Script.ets') {
      const made = new worker.ThreadWorker(url, { name: 'helper' });
      made.onmessage = ({ data }) => log('got', data);
      made.onerror = ({ message, lineno }) => log(message, lineno);
      made.onexit = (code) => log('exit', code);
      return made;
    }
    export async function main() { ${main} }`,
    { 'Script.ets': source },
  );
  const buildOption = { sourceOption: { workers: ['./src/main/ets/Script.ets'] } };
  writeFileSync(join(root, 'entry/build-profile.json5'), JSON.stringify({ buildOption }));
  return launchAt(root);
}

test('a worker keeps its state from message to message, until it closes', async () => {
  const device = await runWorker(
    `let total = 0; log(port.name);
    port.onmessage = async ({ data }) => { await sleep(data); port.postMessage(total += data); if (total === 30) port.close(); };`,
    `const made = start(); made.postMessage(10); made.postMessage(20); await sleep(50); log(await codeOf(() => made.postMessage(1)));`,
  );
  expect(timedLogs(device)).toEqual([
    '0 worker-1 helper',
    '10 main got 10',
    '20 main got 30',
    '20 main exit 0',
    '50 main threw 10200004',
  ]);
  expect(device.unsimulated).toEqual([]);
});

test('postMessage copies a Sendable object, and postMessageWithSharedSendable shares it', async () => {
  const device = await runWorker(
    `port.onmessage = ({ data }) => port.postMessage(data.push(1));`,
    `const made = start('./Script'); const list = new collections.Array<number>();
    made.postMessage(list); await sleep(1); log(list.length);
    made.postMessageWithSharedSendable(list); await sleep(1); log(list.length);
    made.terminate();`,
  );
  expect(device.logs).toEqual(['got 1', '0', 'got 1', '1', 'exit 0']);
});

test('an uncaught exception reaches onerror and ends the worker, but not the app', async () => {
  const device = await runWorker(
    `port.onmessage = () => { throw new TypeError('bad'); };`,
    'start().postMessage(1);',
  );
  expect(device.logs).toEqual(['TypeError: bad 1', 'exit 1']);
  expect(device.diagnostics).toMatchObject([
    { code: 'WORKER_UNCAUGHT_EXCEPTION', file: 'entry/src/main/ets/Script.ets' },
  ]);
});

test('a script that the build profile does not list is refused', async () => {
  const device = await runWorker('', `log(await codeOf(() => start('entry/ets/helpers.ets')));`);
  expect(device.logs).toEqual(['threw 10200007']);
  expect(device.diagnostics[0].code).toBe('WORKER_SCRIPT_UNKNOWN');
});
