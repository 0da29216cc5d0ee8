import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { createDevice } from 'stagesim';
import { expect, test } from 'vitest';
import { writeApp, writeFiles } from '#testing';
import { eventsIn, stagesim } from './command.ts';

const app = () =>
  writeApp({
    imports: `import { hilog } from '@kit.PerformanceAnalysisKit';
      import { taskpool } from '@kit.ArkTS';
      @Concurrent function work() { console.error('on the pool'); }`,
    abilities: {
      EntryAbility: `onCreate() {
        console.debug('dropped');
        setTimeout(() => { hilog.warn(7, 'Notes', '100%{public}s', '%d'); taskpool.execute(work); }, 250);
      }`,
    },
  });

const lines = [
  { level: 40, name: 'com.example.app', thread: 'main', tag: 'Notes', domain: 7, msg: '100%d' },
  { level: 50, name: 'com.example.app', thread: 'pool-1', msg: 'on the pool' },
];

test("--log-file gets the lines of every thread in pino's format, with the app's time", async () => {
  const file = join(writeFiles({}), 'logs/app.log');

  await stagesim(['run', app(), '--log-level', 'info', '--log-file', file]);

  const time = Date.UTC(2025, 0, 1, 8) + 250;
  expect(eventsIn(readFileSync(file, 'utf8'))).toMatchObject(lines.map((line) => ({ ...line, time })));
});

test('--log-file refuses a folder before the run', async () => {
  const { status, stderr } = await stagesim(['run', app(), '--log-file', writeFiles({})]);

  expect(status).toBe(2);
  expect(stderr).toContain('CANNOT_WRITE');
});

test("a program's logger gets the lines at its own level, and the trace keeps all", async () => {
  const written = [];
  const logger = pino({ level: 'info', base: null }, { write: (line) => written.push(JSON.parse(line)) });
  const device = await createDevice({ logger });

  await (await device.install(app())).launch();
  await device.runTimers();
  await device.dispose();

  expect(written).toMatchObject(lines);
  expect(device.logs).toEqual(['dropped', '100%d', 'on the pool']);
});
