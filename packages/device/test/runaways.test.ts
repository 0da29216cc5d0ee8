import { createDevice } from 'stagesim';
import { expect, onTestFinished, test } from 'vitest';
import { writeApp } from '#testing';

/** The first line of an ability's class body, in the file that `writeApp` makes. */
const BODY_LINE = 4;
const file = 'entry/src/main/ets/EntryAbility.ets';

async function launch(body: string, limits: object, fields = {}) {
  const device = await createDevice({ limits });
  onTestFinished(() => device.dispose());
  const app = await device.install(writeApp({ abilities: { EntryAbility: { body, ...fields } } }));
  const error = await app
    .launch()
    .then(() => device.runTimers())
    .catch((thrown) => thrown);
  return { device, app, diagnostic: error?.diagnostics[0] };
}

test.each([
  ['loop', '\nonForeground() { while (true) {} }'],
  ['promise chain', '\nasync onForeground() { for (;;) await 0; }'],
  ['loop in a timer', 'onForeground() {\nsetTimeout(() => { for (;;) {} }); }'],
])('an endless %s is blamed on its callback', async (_, body) => {
  const { device } = await launch(body, { taskMs: 1000 });
  expect(device.crashes).toMatchObject([{ name: 'AppFreeze', file, line: BODY_LINE + 1 }]);
});

const self = `{ bundleName: 'com.example.app', abilityName: 'EntryAbility' }`;

test.each([
  [
    'timers that multiply',
    'onCreate() {\nconst split = () => { setTimeout(split); setTimeout(split); }; split(); }',
  ],
  ['abilities that start each other', `onForeground() {\nthis.context.startAbility(${self}); }`],
  [
    'a chain that also polls the clock',
    `async onCreate() { for (;;) { for (let i = 0; i < 200; i++) Date.now();\nawait this.context.setMissionLabel(''); } }`,
  ],
])('%s end the run at the line that feeds them', async (_, body) => {
  const { diagnostic } = await launch(body, { tasksPerInstant: 1000 }, { launchType: 'multiton' });
  expect(diagnostic).toMatchObject({ code: 'ENDLESS_TASK_CHAIN', file, line: BODY_LINE + 1 });
});

test('an endless chain of zero delays lets time pass, one timer a millisecond', async () => {
  const body =
    'onCreate() { globalThis.count = 0; const again = () => { count++; setTimeout(again); }; again(); }';
  const { device, app, diagnostic } = await launch(body, {});
  expect([diagnostic, device.now]).toEqual([undefined, 30_000]);
  expect(app.getGlobal('count')).toBeLessThan(31_000);
});

test('a rejection amid dense timers is noticed within 100 virtual ms', async () => {
  const body = `onCreate() { setInterval(() => {}, 1); setTimeout(() => Promise.reject(new Error('late')), 5050); }`;
  const { device } = await launch(body, {});
  const [{ code, time }] = device.diagnostics;
  expect([code, time >= 5050 && time <= 5150]).toEqual(['UNHANDLED_REJECTION', true]);
});

test.each([
  ['many lines', `onCreate() {\nfor (;;) try { console.info('x'); } catch { break; } }`],
  ['long lines', `onCreate() {\nsetInterval(() => console.info('x'.repeat(100_000)), 1000); }`],
])('a log flood of %s fills the trace and ends the app', async (_, body) => {
  const { device, app, diagnostic } = await launch(body, { traceEvents: 2000 });
  expect(diagnostic).toMatchObject({ code: 'TRACE_FULL', file, line: BODY_LINE + 1 });
  expect(device.events.length).toBeLessThanOrEqual(2001);
  expect(app.pid).toBeUndefined();
});

test('a manifest limit can be raised', async () => {
  const project = writeApp({ module: { nested: JSON.parse(`${'['.repeat(150)}${']'.repeat(150)}`) } });
  const install = async (limits: object) => (await createDevice({ limits })).install(project);
  await expect(install({})).rejects.toThrow('manifestDepth');
  expect((await install({ manifestDepth: 200 })).bundleName).toBe('com.example.app');
});
