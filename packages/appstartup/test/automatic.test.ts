import { describe, expect, test } from 'vitest';
import {
  after,
  CREATED,
  diagnosticOf,
  installed,
  launched,
  logsDependencies,
  manual,
  sleep,
  unwaited,
} from './support.ts';

const early = { schedulerPhase: 'preAbilityStageLoad' };
const logsLoading = (name: string) => ({ top: `console.info('${name} loaded');` });

describe('dispatch', () => {
  test('roots start in byte order of their names, and overlap', async () => {
    const slow = { init: sleep(100) };
    const { device } = await launched({ tasks: { a: slow, Task2: slow, Z: slow, Task10: slow } });
    expect(device.logs).toEqual(['Task10.init', 'Task2.init', 'Z.init', 'a.init', ...CREATED]);
    expect(device.events.findLast(({ type }) => type === 'startup').time).toBe(100);
  });

  test('a dependent of a root that finishes at once starts before the next root', async () => {
    const { device } = await launched({ tasks: { A: {}, B: {}, C: after('A') } });
    expect(device.logs).toEqual(['A.init', 'C.init', 'B.init', ...CREATED]);
  });

  test('all dependents hear of a result before any of them starts', async () => {
    const dependent = (name: string) => ({ ...after('A'), body: logsDependencies(name) });
    const { device } = await launched({ tasks: { C: dependent('C'), B: dependent('B'), A: {} } });
    expect(device.logs).toEqual([
      'A.init',
      'B got A A result',
      'C got A A result',
      'B.init',
      'C.init',
      ...CREATED,
    ]);
  });

  test('a task that is not waited holds the gate when a waited one depends on it', async () => {
    const tasks = { A: { ...unwaited, init: sleep(50) }, B: after('A'), C: { ...unwaited, init: sleep(80) } };
    const { device } = await launched({ tasks });
    await device.runTimers();
    expect(device.logs).toEqual([
      'A.init',
      'C.init',
      'B.init',
      'stage.onCreate',
      'ability.onCreate',
      'listener null',
    ]);
  });

  test('init gets the very context of the AbilityStage', async () => {
    const { device } = await launched({
      tasks: { A: { init: 'globalThis.given = context;' } },
      stage: 'onCreate() { console.info(globalThis.given === this.context); }',
    });
    expect(device.logs).toContain('true');
  });

  test('the trace holds the plan, the gate and the listener of a run', async () => {
    const { device } = await launched({
      tasks: { A: {}, B: { ...after('A'), ...unwaited, init: sleep(5) } },
    });
    await device.runTimers();
    const events = device.events.filter(({ type }) => type.startsWith('startup'));
    expect(events.map(({ time, task, state }) => `${time} ${task ?? 'run'} ${state}`)).toEqual([
      '0 run started',
      '0 A started',
      '0 A succeeded',
      '0 B started',
      '0 run released',
      '5 B succeeded',
      '5 run completed',
    ]);
    expect(events[0].tasks).toEqual([
      { name: 'A', module: 'entry', runOnThread: 'mainThread', waited: true, dependencies: [] },
      { name: 'B', module: 'entry', runOnThread: 'mainThread', waited: false, dependencies: ['A'] },
    ]);
  });
});

describe('the launch sequence', () => {
  const imports = `if (!globalThis.seen) console.info('stage loaded'); globalThis.seen = true;`;

  test.each([
    [20, ['stage loaded', 'A loaded', 'M loaded', 'A.init']],
    [21, ['A loaded', 'M loaded', 'stage loaded', 'A.init']],
  ])('at API %i every task is constructed at once, manual ones too', async (api, expected) => {
    const tasks = { A: logsLoading('A'), M: { ...manual, ...logsLoading('M') } };
    expect((await launched({ api, imports, tasks })).device.logs).toEqual([...expected, ...CREATED]);
  });

  test('an early task runs before the stage loads, pulls in its dependencies and makes loading lazy', async () => {
    const tasks = {
      A: { ...early, ...after('B') },
      B: {},
      C: logsLoading('C'),
      M: { ...manual, ...logsLoading('M') },
    };
    const { device } = await launched({ imports, tasks });
    expect(device.logs.slice(0, 5)).toEqual(['B.init', 'A.init', 'stage loaded', 'C loaded', 'C.init']);
    expect(device.logs.filter((line) => line === 'listener null')).toHaveLength(2);
    expect(device.logs).not.toContain('M loaded');
  });

  test('below API 21 schedulerPhase is ignored, with a warning', async () => {
    const { device } = await launched({ api: 20, tasks: { A: {}, B: early } });
    expect(device.logs).toEqual(['A.init', 'B.init', ...CREATED]);
    expect(diagnosticOf(device, 'STARTUP_NEEDS_API').message).toContain('schedulerPhase');
  });

  test('with no task onConfig is never called, and with only manual ones the listener is not', async () => {
    expect((await launched({})).app.getGlobal('configs')).toBeUndefined();
    const { device, app } = await launched({ tasks: { M: manual } });
    expect(app.getGlobal('configs')).toBe(1);
    expect(device.logs).toEqual(['stage.onCreate', 'ability.onCreate']);
  });

  test('any ability of the module triggers it, but only while it has no stage', async () => {
    const { device, app } = await installed({ tasks: { A: {} }, abilities: { Other: { exported: true } } });
    await app.startAbility({ abilityName: 'Other' });
    await app.launch();
    expect(device.logs).toEqual(['A.init', ...CREATED]);
    await app.forceStop();
    await app.launch();
    expect(device.logs.slice(4)).toEqual(['A.init', ...CREATED]);
  });

  test('the stray comma of the guides is run, with a warning that names it', async () => {
    const { device } = await launched({ tasks: { A: {} }, module: { appStartup: '$profile:startup,' } });
    expect(device.logs).toContain('A.init');
    expect(diagnosticOf(device, 'STRAY_COMMA').message).toContain('comma');
  });
});

describe('matchRules', () => {
  const shape = {
    tasks: {
      Plain: {},
      Link: { ...manual, ...after('Base'), matchRules: { uris: ['app://host/path'] } },
      Base: manual,
      Action: { matchRules: { actions: ['act'] } },
      Intent: { ...manual, matchRules: { insightIntents: ['Play'] } },
      Custom: { ...manual, matchRules: { customization: ['push', ''] } },
    },
    configBody: `onRequestCustomMatchRule(want) { return want.parameters.from ?? ''; }`,
  };
  const started = async (want: object, api = 20) => {
    const { device, app } = await installed({ ...shape, api });
    await app.startAbility({ abilityName: 'EntryAbility', ...want });
    return device.logs.filter((line) => line.endsWith('.init')).map((line) => line.split('.')[0]);
  };

  test.each([
    [{}, ['Action', 'Plain']],
    [{ uri: 'app://host:80/path?query#fragment' }, ['Base', 'Link']],
    [{ uri: 'app://host/path/more' }, ['Action', 'Plain']],
    [{ action: 'act' }, ['Action']],
    [{ parameters: { 'ohos.insightIntent.executeParam.name': 'Play' } }, ['Intent']],
    [{ action: 'act', parameters: { from: 'push' } }, ['Action', 'Custom']],
  ])('%j selects %j', async (want, expected) => {
    expect(await started(want)).toEqual(expected);
  });

  test('below API 20 they are ignored', async () => {
    expect(await started({ action: 'act' }, 19)).toEqual(['Action', 'Plain']);
  });
});
