import { describe, expect, test } from 'vitest';
import {
  after,
  diagnosticOf,
  installed,
  launched,
  manual,
  pool,
  sleep,
  type TaskShape,
  unwaited,
} from './support.ts';

const TIMED_OUT = 'listener 28800004 running startup tasks timeout.';
const REJECTED = '28800003 A: the promise of startup task init is reject.';
const FAILED = '28800003 an error occurred while running the startup tasks.';
const CYCLE = '28800002 the startup tasks have circular dependencies.';
const NOT_FOUND = '28800001 startup task or its dependency not found.';
const GOES_ON = ['stage.onCreate', 'ability.onCreate'];
const never = { init: 'await new Promise<void>(() => {});' };
const throws = { init: `${sleep(1)} throw new RangeError('no disk');` };
const noClass = { source: 'export const nothing = 1;' };

const allManual = (tasks: Record<string, TaskShape>) =>
  Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, { ...task, ...manual }]));

describe.each([
  {
    event: 'a main-thread init that rejects',
    tasks: { A: throws, B: after('A') },
    automatic: ['A.init', `listener ${REJECTED}`, ...GOES_ON],
    byHand: ['A.init', 'returned', `listener ${REJECTED}`, `rejected ${REJECTED}`],
  },
  {
    event: 'a timeout',
    tasks: { A: never },
    automatic: ['A.init', TIMED_OUT],
    byHand: ['A.init', 'returned', TIMED_OUT],
  },
  {
    event: 'a pool init that rejects',
    tasks: { A: { ...pool, ...throws } },
    automatic: ['A.init', TIMED_OUT],
    byHand: ['returned', 'A.init', TIMED_OUT],
  },
  {
    event: 'a cycle',
    tasks: { A: {}, B: after('C'), C: after('B') },
    automatic: [`listener ${CYCLE}`, ...GOES_ON],
    byHand: [`listener ${CYCLE}`, `threw ${CYCLE}`],
  },
  {
    event: 'an unknown dependency',
    tasks: { A: {}, B: after('Nobody') },
    automatic: [`listener ${NOT_FOUND}`, ...GOES_ON],
    byHand: [`listener ${NOT_FOUND}`, `threw ${NOT_FOUND}`],
  },
  {
    event: 'a root without init',
    tasks: { A: { source: 'export default class A {}' }, B: {} },
    automatic: ['listener 28800003 A: startup task init is not callable.', ...GOES_ON],
    byHand: ['listener 28800003 A: startup task init is not callable.', `threw ${FAILED}`],
  },
  {
    event: 'a root whose init returns no promise',
    tasks: { A: { source: 'export default class A { init() { return 1; } }' }, B: {} },
    automatic: ['listener 28800003 A: the return value of startup task init is not promise.', ...GOES_ON],
    byHand: ['listener 28800003 A: the return value of startup task init is not promise.', `threw ${FAILED}`],
  },
  {
    event: 'a root whose file does not load',
    tasks: { A: noClass, B: {} },
    automatic: ['listener 16000050 internal error.', ...GOES_ON],
    byHand: ['listener 16000050 internal error.', 'threw 16000050 internal error.'],
  },
  {
    event: 'a dependent whose file does not load',
    tasks: { A: {}, B: { ...noClass, ...after('A') } },
    automatic: ['A.init', TIMED_OUT],
    byHand: ['A.init', 'returned', TIMED_OUT],
  },
])('$event', ({ tasks, automatic, byHand }) => {
  test('in an automatic run', async () => {
    const { device, app } = await installed({ tasks });
    const outcome = await app.launch().then(
      () => 'launched',
      (error) => error.code,
    );
    expect(device.logs).toEqual(automatic);
    expect(outcome).toBe(automatic.includes('stage.onCreate') ? 'launched' : 'LOAD_TIMEOUT');
  });

  test('in a manual run', async () => {
    const { logsOf } = await launched({ tasks: allManual(tasks) });
    expect(await logsOf('run', Object.keys(tasks))).toEqual(byHand);
  });
});

test('a config entry that does not load leaves no task registered', async () => {
  const { device, logsOf } = await launched({ tasks: { A: {} }, main: { 'ets/Config.ets': noClass.source } });
  expect(device.logs).toEqual(GOES_ON);
  expect(await logsOf('run', ['A'])).toEqual([`threw ${NOT_FOUND}`]);
  expect(diagnosticOf(device, 'NO_DEFAULT_CLASS').file).toBe('entry/src/main/ets/Config.ets');
});

test('an error among tasks that are not selected does no harm', async () => {
  const { device } = await launched({
    tasks: { A: {}, ...allManual({ B: after('B'), C: after('Nobody') }) },
  });
  expect(device.logs).toContain('listener null');
});

test('when a root rejects at once, the remaining roots still start', async () => {
  const { device } = await launched({ tasks: { A: { init: 'throw new Error();' }, B: {}, C: after('A') } });
  expect(device.logs).toEqual(['A.init', `listener ${REJECTED}`, 'B.init', ...GOES_ON]);
});

test('after a timeout a running task still stores its result, but its dependents never start', async () => {
  const tasks = { A: { ...unwaited, init: sleep(300) }, B: { ...unwaited, ...after('A') } };
  const { device, entry } = await launched({ tasks, config: 'timeoutMs: 100' });
  await device.runTimers();
  expect(device.logs).toEqual(['stage.onCreate', 'A.init', 'ability.onCreate', TIMED_OUT]);
  expect(await entry.call('manager', 'isStartupTaskInitialized', 'A')).toBe(true);
});

test.each(['0', '-5', "'200'", 'undefined'])('timeoutMs: %s means 10 s', async (value) => {
  const { device } = await launched({
    tasks: { A: { ...never, ...unwaited } },
    config: `timeoutMs: ${value}`,
  });
  await device.runTimers();
  expect(device.events.find(({ message }) => message === TIMED_OUT).time).toBe(10_000);
});

test('a run that blocks past the limit and finishes in that turn succeeds', async () => {
  const init = 'const start = Date.now(); while (Date.now() - start < 200) {}';
  const { device } = await launched({ tasks: { A: { init } }, config: 'timeoutMs: 100' });
  await device.runTimers();
  expect(device.logs).toEqual(['A.init', 'stage.onCreate', 'listener null', 'ability.onCreate']);
});

test('an exception in a constructor crashes the app', async () => {
  const { device, app } = await installed({
    tasks: { A: { body: `constructor() { super(); throw new Error('early'); }` } },
  });
  await expect(app.launch()).rejects.toThrow('early');
  expect(device.crashes[0]).toMatchObject({ file: 'entry/src/main/ets/A.ets', line: 8 });
});

describe('diagnostics', () => {
  test('give the reason that a main-thread rejection discards', async () => {
    const { device } = await launched({ tasks: { A: throws } });
    expect(diagnosticOf(device, 'STARTUP_TASK_REJECTED')).toMatchObject({
      file: 'entry/src/main/ets/A.ets',
      line: 6,
      message: expect.stringContaining('RangeError: no disk'),
    });
  });

  test('give the real error behind a pool timeout, and what each pending task waits for', async () => {
    const { device, app } = await installed({
      tasks: { A: after('B', 'C'), B: never, C: { ...pool, ...throws } },
    });
    await expect(app.launch()).rejects.toThrow();
    expect(diagnosticOf(device, 'STARTUP_POOL_TASK_FAILED')).toMatchObject({
      time: 1,
      file: 'entry/src/main/ets/C.ets',
      line: 6,
    });
    const timeout = diagnosticOf(device, 'STARTUP_TIMEOUT');
    expect(timeout.file).toMatch(/startup\.json$/);
    expect(timeout.message.split('\n').slice(1)).toEqual([
      expect.stringMatching(/"C" will never finish.*RangeError: no disk/),
      '- "B" is still running on the main thread',
      '- "A" waits for "B", "C"',
    ]);
  });

  test.each([500, 60_000])('say once why the launch never resumes, with timeoutMs %i', async (timeoutMs) => {
    const { device, app } = await installed({ tasks: { A: never }, config: `timeoutMs: ${timeoutMs}` });
    await expect(app.launch()).rejects.toThrow('LOAD_TIMEOUT');
    const stuck = device.diagnostics.filter(({ code }) => code === 'STARTUP_LAUNCH_STUCK');
    expect(stuck).toMatchObject([{ message: expect.stringContaining('"A" is still running') }]);
    expect(device.now).toBe(10_000);
  });

  test('name a near miss and the path of a cycle', async () => {
    const misspelt = await launched({ tasks: { Database: {}, Sync: after('Databse') } });
    expect(diagnosticOf(misspelt.device, 'UNKNOWN_STARTUP_DEPENDENCY').remedy).toContain('"Database"');
    const cyclic = await launched({ tasks: { A: after('B'), B: after('A') } });
    expect(diagnosticOf(cyclic.device, 'STARTUP_CYCLE').message).toContain('A -> B -> A');
  });
});
