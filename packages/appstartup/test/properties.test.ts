import fc from 'fast-check';
import { expect, test } from 'vitest';
import { installed, sleep } from './support.ts';

const NAMES = ['A', 'B', 'C', 'D', 'E', 'F'];
const BEHAVIOURS = {
  quick: '',
  slow: sleep(30),
  rejects: 'throw new Error();',
  rejectsLate: `${sleep(10)} throw new Error();`,
  hangs: 'await new Promise<void>(() => {});',
};

const taskArbitrary = fc.record({
  needs: fc.uniqueArray(fc.nat(NAMES.length - 1), { maxLength: 2 }),
  runOnThread: fc.constantFrom('mainThread', 'taskPool'),
  waitOnMainThread: fc.boolean(),
  excludeFromAutoStart: fc.constantFrom(false, false, true),
  behaviour: fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom('quick', 'slow') },
    { weight: 1, arbitrary: fc.constantFrom('rejects', 'rejectsLate', 'hangs') },
  ),
});

const scenarioArbitrary = fc.record({
  names: fc.shuffledSubarray(NAMES, { minLength: NAMES.length }),
  specs: fc.array(taskArbitrary, { minLength: NAMES.length, maxLength: NAMES.length }),
  byHand: fc.subarray(NAMES, { minLength: 1 }),
  seed: fc.nat(1000),
});

test('over random graphs, threads, failures and schedules, tasks keep their order and run once', async () => {
  const seen = { orderedStarts: 0, successes: 0, failures: 0, manualRuns: 0 };
  const property = fc.asyncProperty(scenarioArbitrary, async ({ names, specs, byHand, seed }) => {
    const tasks = Object.fromEntries(
      specs.map(({ needs, behaviour, ...fields }, index) => {
        const dependencies = needs.filter((other) => other < index).map((other) => names[other]);
        const init = `${BEHAVIOURS[behaviour]} console.info('${names[index]}.done');`;
        return [names[index], { ...fields, dependencies, init }];
      }),
    );
    const { device, app } = await installed({ tasks, config: 'timeoutMs: 500' }, { seed });
    const entry = await app.launch().catch(() => undefined);
    // The manual run meets tasks that are done, running, failed and not yet run.
    await entry?.call('runWithConfig', byHand, 500);
    await device.runTimers();
    await device.dispose();

    const { logs } = device;
    const count = (start: string) => logs.filter((line) => line.startsWith(start)).length;
    for (const [name, { dependencies }] of Object.entries(tasks)) {
      const before = logs.slice(0, logs.indexOf(`${name}.init`));
      for (const dependency of count(`${name}.init`) > 0 ? dependencies : []) {
        expect(before).toContain(`${dependency}.done`);
        seen.orderedStarts += 1;
      }
      // Only a main-thread task that has failed may be started again, by the other run.
      const mayRetry = tasks[name].runOnThread === 'mainThread' && tasks[name].init.includes('throw');
      expect(count(`${name}.init`)).toBeLessThanOrEqual(mayRetry ? 2 : 1);
    }
    expect(count('listener')).toBe(specs.some((spec) => !spec.excludeFromAutoStart) ? 1 : 0);
    expect(count('own listener')).toBe(entry ? 1 : 0);
    expect(count('stage.onCreate')).toBe(entry ? 1 : 0);
    seen[count('listener null') ? 'successes' : 'failures'] += 1;
    seen.manualRuns += count('own listener');
  });
  await fc.assert(property, { seed: 20250101, numRuns: 60 });
  for (const total of Object.values(seen)) expect(total).toBeGreaterThan(5);
});
