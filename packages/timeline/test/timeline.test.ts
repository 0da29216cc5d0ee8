import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDevice, type Device } from 'stagesim';
import { expect, test } from 'stagesim/vitest';
import { describe } from 'vitest';
import { fixture, writeApp, writeFiles } from '#testing';
import { markOf } from '../src/picture/marks.ts';

async function traceOf(device: Device, project: string, ...steps: string[]) {
  const path = join(writeFiles({}), 'new/folder/trace.json');
  await device.install(project);
  for (const step of steps) await device.step(step);
  await device.saveTrace(path);
  const { traceEvents, otherData } = JSON.parse(readFileSync(path, 'utf8'));
  const nameOf = (kind: string, field: string, id: number) =>
    traceEvents.find((event) => event.name === kind && event[field] === id).args.name;
  const slices = traceEvents
    .filter(({ ph }) => ph === 'X')
    .map((slice) => ({
      ...slice,
      process: nameOf('process_name', 'pid', slice.pid),
      lane: nameOf('thread_name', 'tid', slice.tid),
    }));
  const endOf = (ph: string, id: number) => {
    const { ts, tid } = traceEvents.find((event) => event.ph === ph && event.id === id);
    const { lane, name } = slices.find((slice) => slice.args && slice.ts === ts && slice.tid === tid);
    return `${lane}: ${name}`;
  };
  const flows = traceEvents
    .filter(({ ph }) => ph === 's')
    .map(({ id }) => `${endOf('s', id)} -> ${endOf('f', id)}`);
  const spansOf = (lane: string) =>
    slices.filter((slice) => slice.lane === lane && !slice.args).map(({ name }) => name);
  return { ...otherData, slices, flows, spansOf };
}

describe('a Chrome trace', () => {
  const paying = ['launch', 'click Pay', 'wait 2s'];

  test('carries a version and the raw events', async ({ device }) => {
    const trace = await traceOf(device, fixture('slow-start'), ...paying);

    expect(trace).toMatchObject({ format: 'stagesim-trace', version: 1 });
    expect(trace.events).toEqual(device.events);
    expect(trace.slices.flatMap(({ args }) => args ?? [])).toEqual(device.events);
  });

  test('has state spans, and flows for Wants, results and dependencies', async ({ device }) => {
    const { spansOf, flows, slices } = await traceOf(device, fixture('slow-start'), ...paying);

    expect(spansOf('EntryAbility')).toEqual(['created', 'foreground', 'background', 'foreground']);
    expect(spansOf('EntryAbility pages')).toEqual(['pages/Index']);
    expect(slices.find(({ name }) => name === 'Account').dur / 1000).toBeCloseTo(300, 0);
    expect(slices.find(({ name }) => name === 'Loaded 240 products').lane).toBe('pool-1');
    expect(flows).toEqual([
      'system: want from launcher to EntryAbility -> EntryAbility: EntryAbility.onCreate',
      'Database: task Database succeeded -> Account: task Account started',
      'Database: task Database succeeded -> Catalog: task Catalog started',
      'EntryAbility: want from EntryAbility to PayAbility -> PayAbility: PayAbility.onCreate',
      expect.stringMatching(/^PayAbility: .* -> EntryAbility: result 0 from PayAbility to EntryAbility$/),
    ]);
  });

  test.for([0, 1, 2, 3])('keeps its slices nested through restarts and peers, with seed %i', async (seed) => {
    const device = await createDevice({ seed });
    const steps = ['launch', 'click Pay', 'kill', 'peer add tablet', 'on tablet launch', ...paying, 'back'];
    const { slices, spansOf } = await traceOf(device, fixture('slow-start'), ...steps);
    await device.dispose();

    const straddles = (outer, inner) =>
      outer.tid === inner.tid &&
      inner.ts < outer.ts + outer.dur &&
      inner.ts + inner.dur > outer.ts + outer.dur;
    expect(
      slices.filter((outer, index) => slices.slice(index + 1).some((inner) => straddles(outer, inner))),
    ).toEqual([]);
    expect(spansOf('main')).toHaveLength(3);
    expect([...new Set(slices.map(({ process }) => process))]).toEqual([
      'system',
      'com.example.shop',
      'tablet: system',
      'tablet: com.example.shop',
    ]);
  });

  test("merges a peer's events in the order in which they happened", async ({ device }) => {
    const steps = ['peer add tablet', 'on tablet launch', 'launch', 'on tablet home', 'home'];

    const { events } = await traceOf(device, writeApp(), ...steps);

    const devices = events.filter(({ type }) => type === 'step').map(({ device }) => device ?? 'phone');
    expect(devices).toEqual(['phone', 'tablet', 'phone', 'tablet', 'phone']);
  });
});

test('an event of an unknown type is shown by its fields', () => {
  expect(markOf({ type: 'weather', time: 3, wind: [3] }, 0)).toMatchObject({
    category: 'other',
    label: 'weather wind=[3]',
  });
});

describe('the startup critical path', () => {
  /** By task name: the milliseconds that it waits, and its fields in the profile. */
  function appWith(tasks: Record<string, [number, object?]>) {
    const source = (ms: number) => `import { StartupTask } from '@kit.AbilityKit';
      @Sendable export default class Task extends StartupTask {
        async init() { await new Promise((resolve) => setTimeout(resolve, ${ms})); }
      }`;
    const entries = Object.entries(tasks);
    const startupTasks = entries.map(([name, [, fields]]) => ({
      name,
      srcEntry: `./ets/${name}.ets`,
      ...fields,
    }));
    return writeApp({
      api: 21,
      pages: { Index: "@Entry @Component struct Index { build() { Text('hi') } }" },
      module: { appStartup: '$profile:startup' },
      main: {
        'resources/base/profile/startup.json': { startupTasks, configEntry: './ets/Config.ets' },
        'ets/Config.ets': `import { StartupConfigEntry } from '@kit.AbilityKit';
          export default class Config extends StartupConfigEntry { onConfig() { return { timeoutMs: 2000 }; } }`,
        ...Object.fromEntries(entries.map(([name, [ms]]) => [`ets/${name}.ets`, source(ms)])),
      },
    });
  }
  const critical = ({ tasks }) => tasks.filter(({ isCritical }) => isCritical).map(({ name }) => name);
  const offGate = ({ tasks }) =>
    Object.fromEntries(tasks.map(({ name, virtual }) => [name, virtual.savedOffGate]));

  test('is the longest waited chain, and a task off the gate saves up to the next longest', async ({
    device,
  }) => {
    const { startups } = await traceOf(device, fixture('slow-start'), 'launch');

    expect(startups).toMatchObject([
      { process: 'com.example.shop', page: 'pages/Index', virtualMs: 120 + 300 },
    ]);
    expect(critical(startups[0])).toEqual(['Database', 'Account']);
    expect(offGate(startups[0])).toEqual({ Database: 0, SearchIndex: 0, Account: 300 - 80, Catalog: 0 });
    expect(startups[0]).not.toHaveProperty('hostMs');
  });

  test('goes through both phases, and through an unwaited task that a waited one needs', async ({
    device,
  }) => {
    const app = appWith({
      Early: [100, { schedulerPhase: 'preAbilityStageLoad' }],
      Loose: [200, { waitOnMainThread: false }],
      Last: [50, { dependencies: ['Loose'] }],
      Short: [30],
    });

    const [path] = (await traceOf(device, app, 'launch')).startups;

    expect([path.virtualMs, device.now]).toEqual([350, 350]);
    expect(critical(path)).toEqual(['Early', 'Loose', 'Last']);
    expect(offGate(path)).toEqual({ Early: 100, Last: 220, Short: 0 });
  });

  test('of a launch that timed out names the task that never ended', async ({ device }) => {
    await device.install(
      appWith({
        Stuck: [60_000, { waitOnMainThread: false }],
        Next: [1, { dependencies: ['Stuck'] }],
        Fine: [10],
      }),
    );
    await expect(device.step('launch')).rejects.toThrow();

    const [path] = (await traceOf(device, fixture('notes'))).startups;

    expect(path).not.toHaveProperty('page');
    expect(path.virtualMs).toBe(2000);
    expect(offGate(path)).toEqual({ Fine: 0 });
    expect(path.tasks.filter(({ isCritical }) => isCritical)).toMatchObject([
      { name: 'Stuck', outcome: 'running', isWaited: false },
    ]);
  });
});

test('saveTrace refuses a name that picks no format', async ({ device }) => {
  await expect(device.saveTrace('trace.txt')).rejects.toMatchObject({ code: 'BAD_TRACE_PATH' });
});
