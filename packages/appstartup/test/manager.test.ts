import { describe, expect, test } from 'vitest';
import { after, diagnosticOf, launched, logsDependencies, manual, sleep, unwaited } from './support.ts';

const DONE = ['listener null', 'resolved null'];
const NO_RESULT = '401 Parameter error: Failed to get result.';
const NOT_REMOVED = '401 Parameter error: Failed to remove result.';

describe('run', () => {
  test('starts every root inside the call, and adds dependencies', async () => {
    const { logsOf } = await launched({ tasks: { A: manual, B: manual, C: { ...manual, ...after('A') } } });
    expect(await logsOf('run', ['C', 'B'])).toEqual(['A.init', 'B.init', 'returned', 'C.init', ...DONE]);
  });

  test('resolves before tasks that are not waited have finished', async () => {
    const { logsOf } = await launched({ tasks: { A: { ...manual, ...unwaited, init: sleep(10) } } });
    expect(await logsOf('run', ['A'])).toEqual(['A.init', 'returned', 'resolved null', 'listener null']);
  });

  test('joins a running task', async () => {
    const { logsOf } = await launched({
      tasks: { A: { init: sleep(10), ...unwaited }, B: { ...manual, ...after('A') } },
    });
    expect(await logsOf('runWithConfig', ['B'])).toEqual([
      'returned',
      'B.init',
      'listener null',
      'own listener null',
      'resolved null',
    ]);
  });

  test('replays finished tasks, and tells their dependents again', async () => {
    const { logsOf } = await launched({
      tasks: { A: {}, B: { ...after('A'), body: logsDependencies('B') } },
    });
    expect(await logsOf('run', ['B'])).toEqual([
      'B got A A result',
      'listener null',
      'returned',
      'resolved null',
    ]);
  });

  test('calls init on the same instance after a failure or a removed result', async () => {
    const init = `if (++this.calls === 1) throw new Error(); return this.calls;`;
    const { entry, logsOf } = await launched({ tasks: { A: { init, body: 'calls: number = 0;' } } });
    expect(await entry.call('manager', 'getStartupTaskResult', 'A')).toBe(NO_RESULT);
    await logsOf('run', ['A']);
    await entry.call('manager', 'removeStartupTaskResult', 'A');
    await logsOf('run', ['A']);
    expect(await entry.call('manager', 'getStartupTaskResult', 'A')).toBe(3);
  });

  test("a supplied config replaces the entry module's, but never hears of an error in the graph", async () => {
    const tasks = { Slow: { ...manual, init: sleep(100) }, Loop: { ...manual, ...after('Loop') } };
    const { logsOf } = await launched({ tasks });
    expect(await logsOf('runWithConfig', ['Slow'], 50)).toEqual([
      'Slow.init',
      'returned',
      'own listener 28800004',
    ]);
    expect(await logsOf('run', ['Slow'], undefined)).toEqual(['returned', 'resolved null']);
    expect((await logsOf('runWithConfig', ['Loop']))[0]).toMatch(/^listener 28800002/);
  });

  test.each([
    [[], '401 Parameter error. Too few parameters.'],
    [['A'], '401 Parameter error: StartupTasks must be a Array.'],
    [[null], '401 Parameter error: StartupTasks must be a Array.'],
    [[['A', 1]], '401 Parameter error: StartupTasks element must be a string.'],
    [[[]], '16000050 internal error.'],
    [[['A', 'Nobody']], '28800001 startup task or its dependency not found.'],
  ])('with %j throws %s, and calls nothing', async (args, error) => {
    const { logsOf } = await launched({ tasks: { A: manual } });
    expect(await logsOf('run', ...args)).toEqual([`threw ${error}`]);
  });

  test('with an unknown name warns with UNKNOWN_STARTUP_TASK, and suggests the nearest task', async () => {
    const { device, logsOf } = await launched({ tasks: { Database: manual } });
    await logsOf('run', ['Databse']);
    expect(diagnosticOf(device, 'UNKNOWN_STARTUP_TASK')).toMatchObject({
      severity: 'warning',
      message: expect.stringContaining('"Databse" is no task of this process'),
      remedy: expect.stringContaining('Did you mean "Database"?'),
    });
  });
});

describe('results', () => {
  const start = async () => {
    const tasks = {
      Done: { init: 'return { size: 1 };' },
      Next: after('Done'),
      Idle: manual,
      Running: { ...unwaited, init: sleep(100) },
    };
    const { device, entry } = await launched({ tasks });
    return { device, entry, manager: (...args: unknown[]) => entry.call('manager', ...args) };
  };

  test('a result is kept by reference', async () => {
    const { entry, manager } = await start();
    expect(await manager('getStartupTaskResult', 'Done')).toEqual({ size: 1 });
    expect(await entry.call('isSameResult', 'Done')).toBe(true);
    expect(await manager('isStartupTaskInitialized', 'Done')).toBe(true);
  });

  test.each([
    ['Idle', false],
    ['Running', false],
    ['Nobody', '401 Parameter error: Startup manager not initialized.'],
  ])('%s has none to get or remove', async (name, initialized) => {
    const { manager } = await start();
    expect(await manager('getStartupTaskResult', name)).toBe(NO_RESULT);
    expect(await manager('removeStartupTaskResult', name)).toBe(NOT_REMOVED);
    expect(await manager('isStartupTaskInitialized', name)).toBe(initialized);
  });

  test('removing one leaves those of its dependents', async () => {
    const { manager } = await start();
    expect(await manager('removeStartupTaskResult', 'Done')).toBeUndefined();
    expect(await manager('getStartupTaskResult', 'Done')).toBe(NO_RESULT);
    expect(await manager('getStartupTaskResult', 'Next')).toBe('Next result');
  });

  test('removing all leaves running tasks alone', async () => {
    const { device, manager } = await start();
    expect(await manager('removeAllStartupTaskResults')).toBeUndefined();
    await device.runTimers();
    expect(await manager('isStartupTaskInitialized', 'Next')).toBe(false);
    expect(await manager('isStartupTaskInitialized', 'Running')).toBe(true);
  });

  test.each(['getStartupTaskResult', 'isStartupTaskInitialized', 'removeStartupTaskResult'])(
    '%s needs an argument',
    async (method) => {
      expect(await (await start()).manager(method)).toBe('401 Parameter error. Too few parameters.');
    },
  );
});
