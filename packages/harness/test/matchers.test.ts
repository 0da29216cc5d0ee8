import { expect, test } from 'stagesim/vitest';
import { describe, vi } from 'vitest';
import { fixture, writeApp } from '#testing';

const named = (...callbacks: string[]) => callbacks.map((callback) => `EntryAbility.${callback}`);

/** onCreate, onWindowStageCreate, onForeground, onBackground, onNewWant, onForeground. */
async function startTwice(device) {
  const body = `onCreate() { console.info('created 1'); } onNewWant() { console.info('wanted again'); }`;
  const app = await device.install(writeApp({ abilities: { EntryAbility: body } }));
  await app.launch();
  await device.pressHome();
  return app.launch();
}

describe('toHaveLifecycle', () => {
  test.for<[string[], boolean]>([
    [['onBackground', 'onNewWant', 'onForeground'], true],
    [['onCreate', 'onNewWant'], true],
    [['onForeground', 'onBackground', 'onForeground'], true],
    [['onNewWant', 'onBackground'], false],
    // An onForeground lies between the first two.
    [['onCreate', 'onBackground', 'onForeground'], false],
    [['onCreate', 'onCreate'], false],
    [['onDestroy'], false],
  ])('%j passes: %s', async ([callbacks, passes], { device }) => {
    const ability = await startTwice(device);
    const outcome = (assertion: () => void) => (passes ? expect(assertion).not : expect(assertion));

    outcome(() => expect(device).toHaveLifecycle(named(...callbacks))).toThrow('to have this order');
    outcome(() => expect(ability).toHaveLifecycle(callbacks)).toThrow('to have this order');
  });

  test('a failure shows expected beside actual', async ({ device }) => {
    const ability = await startTwice(device);

    expect(() => expect(ability).toHaveLifecycle(['onCreate', 'onNewWant', 'onBackground'])).toThrow(
      [
        '  Expected                    Actual',
        '  EntryAbility.onCreate       EntryAbility.onCreate',
        '✗ EntryAbility.onNewWant      EntryAbility.onBackground',
        '✗ EntryAbility.onBackground   EntryAbility.onNewWant',
      ].join('\n'),
    );
    expect(() => expect(ability).toHaveLifecycle(['onForground'])).toThrow(
      'The nearest that did is EntryAbility.onForeground.',
    );
  });

  test('a wrong call is an error, also under not', async ({ device }) => {
    const ability = await startTwice(device);

    expect(() => expect(device).toHaveLifecycle([])).toThrow('at least one entry');
    expect(() => expect(device).not.toHaveLifecycle([])).toThrow('at least one entry');
    expect(() => expect(device).not.toHaveLifecycle(['onCreate'])).toThrow('as in EntryAbility.onCreate');
    expect(() => expect(Promise.resolve(ability)).not.toHaveLifecycle(['onCreate'])).toThrow('await');
    expect(() => expect(device).not.toHaveInOrder([{ pgae: 'x' }])).toThrow('{ page }');
    expect(() => expect(device).not.toHaveLogged('')).toThrow('not empty');
  });
});

test('toHaveExactLifecycle allows nothing more and nothing less', async ({ device }) => {
  const ability = await startTwice(device);
  const all = [
    'onCreate',
    'onWindowStageCreate',
    'onForeground',
    'onBackground',
    'onNewWant',
    'onForeground',
  ];

  expect(ability).toHaveExactLifecycle(all);
  expect(ability).not.toHaveExactLifecycle(all.slice(1));
  expect(() => expect(ability).toHaveExactLifecycle(all.slice(0, -1))).toThrow(
    /✗ +EntryAbility.onForeground/,
  );
  expect(() => expect(ability).toHaveExactLifecycle([...all, 'onDestroy'])).toThrow('(nothing)');
});

test('toHaveInOrder mixes callbacks and logs', async ({ device }) => {
  await startTwice(device);

  expect(device).toHaveInOrder([{ log: /created \d/g }, 'EntryAbility.onBackground', { log: 'again' }]);
  expect(device).not.toHaveInOrder([{ log: 'again' }, 'EntryAbility.onBackground']);
});

test('toHaveLogged lists the logs when it fails', async ({ device }) => {
  await startTwice(device);

  expect(device).toHaveLogged('wanted');
  expect(device).toHaveLogged(/^created \d$/);
  expect(() => expect(device).toHaveLogged('saved')).toThrow(/created 1[\s\S]*wanted again/);
  expect(() => expect(device).not.toHaveLogged('wanted')).toThrow('not to log');
});

describe('the device fixture', () => {
  const inEnglish = test.extend({ deviceOptions: { configuration: { language: 'en-US' } } });

  inEnglish('is made with deviceOptions', async ({ device }) => {
    const body = 'onCreate() { console.info(this.context.config.language); }';
    await (await device.install(writeApp({ abilities: { EntryAbility: body } }))).launch();

    expect(device.logs).toEqual(['en-US']);
  });

  test('keeps its own clock under fake timers', async ({ device, onTestFinished }) => {
    vi.useFakeTimers({ now: 0 });
    onTestFinished(() => void vi.useRealTimers());
    const body = 'onCreate() { setTimeout(() => console.info(new Date().toISOString()), 2000); }';
    await (await device.install(writeApp({ abilities: { EntryAbility: body } }))).launch();

    await vi.advanceTimersByTimeAsync(5000);
    expect(device.logs).toEqual([]);
    await device.advance(2000);
    expect(device.logs).toEqual(['2025-01-01T08:00:02.000Z']);
  });
});

test('toHaveInOrder tells whether a startup task finishes before the first page', async ({ device }) => {
  await (await device.install(fixture('notes'))).launch();

  expect(device).toHaveInOrder([
    { task: 'LoadNotes', state: 'started' },
    { task: 'LoadNotes' },
    { page: 'pages/Index' },
  ]);
  expect(device).not.toHaveInOrder([{ page: 'pages/Index' }, { task: 'LoadNotes' }]);
});
