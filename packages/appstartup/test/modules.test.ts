import { describe, expect, test } from 'vitest';
import { after, CREATED, diagnosticOf, installed, launched, manual } from './support.ts';

const logsModule = { init: 'console.info(context.currentHapModuleInfo.name);' };
const FEATURE = { moduleName: 'extra', abilityName: 'FeatureAbility' };

describe('libraries', () => {
  const shape = {
    tasks: { Main: after('Hsp', 'Har') },
    modules: {
      hsp: { type: 'shared', tasks: { Hsp: { ...manual, ...after('Deep'), ...logsModule }, Forced: {} } },
      other: { type: 'shared', tasks: { Deep: manual } },
      har: { type: 'har', tasks: { Har: manual } },
    },
  };

  test("their tasks run as dependencies or by hand, with the HAP's context", async () => {
    const { device, logsOf } = await launched(shape);
    expect(device.logs).toEqual(['Deep.init', 'Hsp.init', 'entry', 'Har.init', 'Main.init', ...CREATED]);
    expect(await logsOf('run', ['Forced'])).toContain('Forced.init');
  });

  test('their tasks are unknown below API 18', async () => {
    const { device } = await launched({ ...shape, api: 17 });
    expect(device.logs[0]).toMatch(/^listener 28800001/);
    expect(diagnosticOf(device, 'STARTUP_NEEDS_API').file).toMatch(/^hsp/);
  });

  test('of two tasks with one name the first wins, and a preload beats a code task', async () => {
    const { device, logsOf } = await launched({
      tasks: { Twice: {}, libx: {} },
      preloads: { libx: manual },
      modules: { hsp: { type: 'shared', tasks: { Twice: { ...manual, init: `console.info('hsp');` } } } },
    });
    expect(device.logs).toEqual(['Twice.init', ...CREATED]);
    expect(await logsOf('run', ['libx'])).not.toContain('libx.init');
    expect(device.diagnostics.filter(({ code }) => code === 'DUPLICATE_STARTUP_TASK')).toHaveLength(2);
  });
});

describe('a feature HAP', () => {
  const shape = {
    tasks: { Main: {}, Later: { ...manual, ...logsModule } },
    modules: { extra: { type: 'feature', tasks: { Own: {}, ByHand: manual } } },
  };

  test("launched first, neither runs nor registers the entry module's tasks", async () => {
    const { device, app } = await installed(shape);
    const feature = await app.startAbility(FEATURE);
    expect(device.logs).toEqual(['Own.init', ...CREATED]);
    expect(await feature.call('manager', 'isStartupTaskInitialized', 'Main')).toMatch(/^401/);
  });

  test('has no AppStartup below API 20', async () => {
    const { device, app } = await installed({ ...shape, api: 19 });
    await app.startAbility(FEATURE);
    expect(device.logs).toEqual(['stage.onCreate', 'ability.onCreate']);
  });

  test('has tasks that need its stage and the form with a context, which stays set', async () => {
    const { app, entry, logsOf } = await launched(shape);
    expect(await logsOf('runWithContext', ['ByHand'])).toEqual([expect.stringMatching(/^threw 28800001/)]);
    await app.startAbility(FEATURE);
    expect(await logsOf('run', ['ByHand'])).toEqual([expect.stringMatching(/^threw 28800001/)]);
    expect(await logsOf('runWithContext', ['ByHand', 'Later'])).toContain('ByHand.init');
    await entry.call('manager', 'removeStartupTaskResult', 'Later');
    expect(await logsOf('run', ['Later'])).toContain('extra');
  });

  test('created again in a live process, is configured again but only replays its tasks', async () => {
    const { device, app } = await launched(shape);
    await (await app.startAbility(FEATURE)).call('close');
    const before = device.logs.length;
    await app.startAbility(FEATURE);
    expect(device.logs.slice(before)).toEqual(CREATED);
    expect(app.getGlobal('configs')).toBe(3);
  });
});

describe('library preloads', () => {
  const shape = { tasks: { A: {} }, preloads: { libc: {}, liba: after('libb'), libb: manual, libm: manual } };
  const loaded = (device) =>
    device.events
      .filter(({ thread, state }) => thread === 'preload' && state === 'succeeded')
      .map(({ task }) => task);

  test('load in dependency then name order, unheard by the listener, and are reported unless replaced', async () => {
    const { device, entry } = await launched(shape, { modules: { 'liba.so': {} } });
    expect(loaded(device)).toEqual(['libb', 'liba', 'libc']);
    expect(device.logs).toEqual(['A.init', ...CREATED]);
    expect(device.unsimulated).toEqual(['libb.so', 'libc.so']);
    expect(await entry.call('manager', 'isStartupTaskInitialized', 'liba')).toBe(true);
    expect(await entry.call('manager', 'getStartupTaskResult', 'liba')).toBeUndefined();
  });

  test('by hand, resolve before they load; the listener marks the end', async () => {
    const { device, logsOf } = await launched(shape);
    expect(await logsOf('run', ['libm'])).toEqual(['returned', 'resolved null', 'listener null']);
    expect(loaded(device)).toContain('libm');
  });

  test('have rules of their own', async () => {
    const { device, app } = await installed({
      ...shape,
      preloads: { liba: {}, libr: { matchRules: { actions: ['x'] } } },
    });
    await app.startAbility({ abilityName: 'EntryAbility', action: 'x' });
    expect(loaded(device)).toEqual(['libr']);
    expect(device.logs).toContain('A.init');
  });

  test('are only a hint: other schedules stop them early', async () => {
    const outcomes = new Set();
    for (let seed = 1; seed <= 12; seed++)
      outcomes.add(loaded((await launched(shape, { seed })).device).join());
    expect(outcomes.size).toBeGreaterThan(1);
    for (const outcome of outcomes) expect('libb,liba,libc'.startsWith(outcome)).toBe(true);
  });

  test('fail a strict run when the library has no replacement', async () => {
    const { app } = await installed(shape, { strict: true });
    await expect(app.launch()).rejects.toThrow('libb.so');
  });
});
