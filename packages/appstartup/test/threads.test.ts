import { describe, expect, test } from 'vitest';
import { fixture } from '#testing';
import { after, diagnosticOf, installed, installedFrom, launched, pool, sleep, unwaited } from './support.ts';

const stepsOf = (device) =>
  device.events.flatMap(({ type, target, callback, message }) => {
    if (type === 'lifecycle') return [`${target}.${callback}`];
    return type === 'log' && message.endsWith('.init') ? [message] : [];
  });

describe('the order of a task and the launch', () => {
  const STAGE = 'entry.onCreate';
  const ABILITY = ['EntryAbility.onCreate', 'EntryAbility.onWindowStageCreate', 'EntryAbility.onForeground'];

  test.each([
    ['a waited main-thread task', {}, ['A.init', STAGE, ...ABILITY]],
    ['a waited pool task', pool, ['A.init', STAGE, ...ABILITY]],
    ['a main-thread task that is not waited', unwaited, [STAGE, 'A.init', ...ABILITY]],
    ['a pool task that is not waited', { ...pool, ...unwaited }, [STAGE, ...ABILITY, 'A.init']],
  ])('for %s', async (_name, task, expected) => {
    expect(stepsOf((await launched({ tasks: { A: task } })).device)).toEqual(expected);
  });

  test("the last is a race, in which only the stage's onCreate is sure to come first", async () => {
    const places = new Set<number>();
    for (let seed = 1; seed <= 15; seed++) {
      const { device } = await launched({ tasks: { A: { ...pool, ...unwaited } } }, { seed });
      places.add(stepsOf(device).indexOf('A.init'));
      await device.dispose();
    }
    expect(places).toContain(1);
    expect(places).toContain(4);
    expect(places).not.toContain(0);
  });
});

describe('a pool task', () => {
  test('is one instance: only its init leaves the main thread', async () => {
    const task = {
      ...pool,
      ...after('A'),
      top: `console.info('evaluated');`,
      body: `made: string = ''; heard: string = ''; written: string = '';
        constructor() { super(); this.made = 'constructor'; console.info('constructed'); }
        onDependencyCompleted(name: string, result: Object) { this.heard = result as string; console.info('written:' + this.written); }`,
      init: `console.info(this.made, this.heard, context.currentHapModuleInfo.name); this.written = 'init';`,
    };
    const { device, logsOf } = await launched({ tasks: { A: {}, B: task } });
    const logs = device.events
      .filter(({ type }) => type === 'log')
      .map(({ thread, message }) => `${thread} ${message}`);
    expect(logs.slice(0, 6)).toEqual([
      ...['main evaluated', 'main constructed', 'main A.init', 'main written:'],
      ...['pool-1 B.init', 'pool-1 constructor A result entry'],
    ]);
    expect(await logsOf('run', ['B'])).toContain('written:init');
  });

  test('may return a plain value; a Sendable result keeps its methods and others lose them', async () => {
    const returning = (value: string, top = '') => ({
      ...pool,
      source: `${top} @Sendable export default class Task { init() { return ${value}; } }`,
    });
    const body = 'size: number = 2; twice() { return this.size * 2; }';
    const { device } = await launched({
      tasks: {
        Shared: returning('new Box()', `@Sendable class Box { ${body} }`),
        Copied: returning('new Box()', `import { Box } from './Box';`),
        Use: {
          ...after('Shared', 'Copied'),
          body: 'onDependencyCompleted(name, box) { console.info(name, box.size, String(box.twice?.())); }',
        },
      },
      main: { 'ets/Box.ets': `export class Box { ${body} }` },
    });
    expect(device.logs.slice(0, 2)).toEqual(['Copied 2 undefined', 'Shared 2 4']);
  });

  test("fills a singleton of its own thread, and leaves the main thread's empty", async () => {
    const top = `import { cache } from './cache';`;
    const { device } = await launched({
      tasks: {
        A: { ...pool, top, init: `cache.push(1);` },
        B: { ...after('A'), top, init: `console.info('size', cache.length);` },
      },
      main: { 'ets/cache.ets': 'export const cache: number[] = [];' },
    });
    expect(device.logs).toContain('size 0');
  });

  test.each([
    [
      'uses AppStorage',
      { init: `AppStorage.setOrCreate('a', 1);` },
      'ReferenceError: AppStorage is not defined',
    ],
    ['returns what cannot be sent', { init: 'return { call: () => 1 };' }, 'serialization'],
    ['is not @Sendable', { source: 'export default class A { async init() {} }' }, 'not @Sendable'],
    ['never returns', { init: 'while (true) {}' }, 'its thread was ended'],
  ])('that %s shows as a timeout, which is explained', async (_name, task, cause) => {
    const { device, app } = await installed(
      { tasks: { A: { ...pool, ...task } } },
      { limits: { taskMs: 1000 } },
    );
    await expect(app.launch()).rejects.toThrow('LOAD_TIMEOUT');
    expect(device.logs.at(-1)).toMatch(/^listener 28800004/);
    expect(diagnosticOf(device, 'STARTUP_TIMEOUT').message).toContain(cause);
  });

  test('that failed stays running, so a later run joins it and times out too', async () => {
    const { device, logsOf } = await launched({
      tasks: { A: { ...pool, ...unwaited, init: `${sleep(1)} LocalStorage.getShared();` } },
    });
    await device.runTimers();
    expect(await logsOf('runWithConfig', ['A'])).toEqual([
      'returned',
      'resolved null',
      'own listener 28800004',
    ]);
    expect(diagnosticOf(device, 'UI_GLOBAL_ON_WORKER')).toMatchObject({
      file: 'entry/src/main/ets/A.ets',
      line: 6,
    });
  });
});

describe('the fixtures', () => {
  async function traceOf(name: string, seed = 0) {
    const { device, app } = await installedFrom(fixture(name), { seed });
    await app.launch();
    await device.runTimers();
    await device.dispose();
    return device;
  }

  test('startup-orders shows the three orders in one app', async () => {
    const orderOf = async (moduleName: string) => {
      const { device, app } = await installedFrom(fixture('startup-orders'));
      await app.startAbility({ moduleName, abilityName: 'MainAbility' });
      return device.logs;
    };
    expect(await orderOf('waited')).toEqual(['task', 'stage', 'ability', 'window']);
    expect(await orderOf('mainthread')).toEqual(['stage', 'task', 'ability', 'window']);
    expect(await orderOf('pool')).toEqual(['stage', 'ability', 'window', 'task']);
  });

  test('startup-modules runs the tasks of its HSPs and HAR, and one by hand', async () => {
    const device = await traceOf('startup-modules');
    expect(device.logs).toEqual([
      'Logging is ready',
      'Network is ready',
      'Account is ready',
      'Session starts with Logging, Account',
      'Startup is done',
      'Sync is ready',
      'Startup is done',
    ]);
    expect(device.diagnostics).toEqual([]);
  });

  test('startup-graph feeds results from task to task', async () => {
    const device = await traceOf('startup-graph');
    expect(device.logs).toContain('Catalog has 3 titles for reader-7');
    expect(device.diagnostics).toEqual([]);
  });

  test.each([0, 5])('startup-graph gives the same trace in 50 runs with seed %i', async (seed) => {
    const traces = new Set<string>();
    for (let round = 0; round < 50; round++)
      traces.add(JSON.stringify((await traceOf('startup-graph', seed)).events));
    expect(traces.size).toBe(1);
    expect([...traces][0]).toContain('"thread":"pool-');
  });
});
