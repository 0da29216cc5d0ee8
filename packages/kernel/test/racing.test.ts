import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooserForSeed, postRacing, Scheduler, seedFor, TIMINGS } from '../src/index.ts';

const point = { race: 'test', outcomes: ['a', 'b', 'c', 'd'] };

function deviationsUnder(seed: number, points: number) {
  const choose = chooserForSeed(seed);
  return Array.from({ length: points }, (_, index) => [index, choose(point)]).filter(
    ([, outcome]) => outcome,
  );
}

test('an encoded seed keeps its documented meaning', () => {
  // 1, then distance 3 (011) and outcome 1 (1), then distance 1 (1) and outcome 2 (010).
  expect(deviationsUnder(10_000_000_000 + 0b1_011_1_1_010, 9)).toEqual([
    [2, 1],
    [3, 2],
  ]);
});

test('any two deviations in a long run have a seed that takes exactly them', () => {
  const deviation = fc.tuple(fc.nat(999), fc.integer({ min: 1, max: 3 }));
  const deviations = fc.uniqueArray(deviation, { maxLength: 2, selector: ([index]) => index });
  const check = (list: [number, number][]) => {
    const sorted = list.toSorted(([a], [b]) => a - b);
    expect(deviationsUnder(seedFor(new Map(sorted)) as number, 1000)).toEqual(sorted);
  };
  fc.assert(fc.property(deviations, check), { seed: 1, numRuns: 100 });
  expect(seedFor(new Map(Array.from({ length: 30 }, (_, index) => [index, 1])))).toBeUndefined();
});

test('the results of one store keep their order under every seed, and all arrive', async () => {
  const apis = ['Preferences.put', 'RdbStore.insert', 'fs.write', 'publish'];
  const check = async (seed: number, calls: [string, number][]) => {
    const scheduler = new Scheduler({ chooser: chooserForSeed(seed) });
    const loop = scheduler.createLoop('main');
    const made = new Map(apis.map((api) => [api, [] as number[]]));
    const arrived = new Map(apis.map((api) => [api, [] as number[]]));
    calls.forEach(([api, delay], id) => {
      loop.setTimer(delay, () => {
        made.get(api)?.push(id);
        postRacing(
          loop,
          { race: 'result', subject: api, group: { name: api, timings: TIMINGS }, isResult: true },
          () => arrived.get(api)?.push(id),
        );
      });
    });
    await scheduler.run(200);
    expect(arrived).toEqual(made);
  };
  const calls = fc.array(fc.tuple(fc.constantFrom(...apis), fc.constantFrom(0, 50, 100, 200)), {
    minLength: 12,
  });
  await fc.assert(
    fc.asyncProperty(
      fc.maxSafeNat().map((n) => n % 2e10),
      calls,
      check,
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('a slow result for a thread that ends does not keep the clock running', async () => {
  const scheduler = new Scheduler({ chooser: ({ outcomes }) => outcomes.length - 1 });
  const loop = scheduler.createLoop('main');
  scheduler.createLoop('other').setTimer(5000, () => undefined);
  postRacing(
    loop,
    { race: 'result', subject: 'a request', group: { timings: ['inTurn', 'slow'] } },
    () => undefined,
  );
  loop.setTimer(10, () => loop.close());
  await scheduler.run();
  expect(scheduler.now).toBe(10);
});
