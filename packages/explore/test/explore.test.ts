import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDevice, explore } from 'stagesim';
import { describe, expect, test } from 'vitest';
import { fixture, writeApp, writeFiles } from '#testing';

const launching = (path: string) => async (device) => {
  await (await device.install(path)).launch();
  await device.runTimers(1000);
};

const search = (path: string, options = {}) => explore(launching(path), { reject: false, ...options });

async function replay(path: string, seed: number) {
  const device = await createDevice({ seed });
  await launching(path)(device).catch(() => undefined);
  const seen = { texts: device.screen.texts, crashes: device.crashes.map(({ name }) => name) };
  await device.dispose();
  return seen;
}

/** A copy of a fixture with one edit. */
function corrected(name: string, file: string, from: string, to: string) {
  const root = writeFiles({});
  cpSync(fixture(name), root, { recursive: true });
  const path = join(root, 'entry/src/main', file);
  expect(readFileSync(path, 'utf8')).toContain(from);
  writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  return root;
}

const STARTUP_CONFIG = 'resources/base/profile/startup_config.json';

/** An app whose `onCreate` has `store()` and `file()` to await, and whose page shows `text`. */
const appWith = (onCreate: string, text: string, members = '') =>
  writeApp({
    imports: `import { preferences } from '@kit.ArkData'; import { fileIo } from '@kit.CoreFileKit';
      import { commonEventManager as events } from '@kit.BasicServicesKit';`,
    abilities: {
      EntryAbility: `
        store() { return preferences.getPreferences(this.context, 'settings'); }
        file() { return fileIo.access(this.context.filesDir); }
        async onCreate() { ${onCreate} }
        onWindowStageCreate(stage) { stage.loadContent('pages/Index'); }`,
    },
    pages: { Index: `@Entry @Component struct Index { ${members}\n build() { Text(${text}) } }` },
  });

const SHOWN = `@StorageProp('shown') shown: string = '';`;
const show = (value: string) => `AppStorage.setOrCreate('shown', ${value});`;

describe('planted races', () => {
  test('a page reads what an unwaited task writes', async () => {
    const path = fixture('race-unwaited-task');
    const { findings, exhaustive } = await search(path);
    expect(exhaustive).toBe(true);
    expect(findings).toMatchObject([
      { kind: 'screen', cause: 'page Index was built before task LoadTheme finished' },
    ]);
    expect(findings[0].choices).toHaveLength(1);
    expect((await replay(path, 0)).texts).toEqual(['Theme: dark']);
    expect((await replay(path, findings[0].seed)).texts).toEqual(['Theme: none']);
  });

  test('the page outruns an async onCreate', async () => {
    const path = fixture('race-async-create');
    const { findings } = await search(path);
    expect(findings).toMatchObject([
      {
        kind: 'crash',
        file: 'entry/src/main/ets/pages/Index.ets',
        line: 10,
        cause: 'aboutToAppear of page Index ran before the answer to preferences.getPreferences came',
        choices: ['the answer to preferences.getPreferences comes late'],
      },
    ]);
    expect((await replay(path, findings[0].seed)).crashes).toEqual(['TypeError']);
  });

  test('two pool tasks have a dependency that they do not declare', async () => {
    const path = fixture('race-pool-tasks');
    const { findings } = await search(path, { runs: 20 });
    expect(findings).toMatchObject([
      {
        kind: 'screen',
        cause: expect.stringMatching(/task LoadInbox \w+ before task Authenticate finished/),
      },
    ]);
    const screens = [(await replay(path, 0)).texts, (await replay(path, findings[0].seed)).texts];
    expect(screens.flat().sort()).toEqual(['Inbox of Ada', 'Inbox of nobody']);
  });

  test('an unwaited pool task that makes many calls can still finish before the page', async () => {
    const path = writeApp({
      module: { appStartup: '$profile:startup_config' },
      main: {
        [STARTUP_CONFIG]: {
          configEntry: './ets/Config.ets',
          startupTasks: [
            { name: 'Warm', srcEntry: './ets/Warm.ets', runOnThread: 'taskPool', waitOnMainThread: false },
          ],
        },
        'ets/Config.ets': `import { StartupConfigEntry } from '@kit.AbilityKit';
          export default class Config extends StartupConfigEntry {}`,
        'ets/Warm.ets': `import { StartupTask } from '@kit.AbilityKit'; import { fileIo } from '@kit.CoreFileKit';
          @Sendable export default class Warm extends StartupTask {
            async init(context) { for (let i = 0; i < 10; i++) fileIo.accessSync(context.filesDir); }
          }`,
      },
      pages: {
        Index: `import { startupManager } from '@kit.AbilityKit';
          @Entry @Component struct Index { build() { Text('warm: ' + startupManager.isStartupTaskInitialized('Warm')) } }`,
      },
    });
    const { findings } = await search(path, { runs: 10 });
    expect(findings).toMatchObject([{ cause: 'task Warm finished before page Index was built' }]);
    expect((await replay(path, findings[0].seed)).texts).toEqual(['warm: true']);
  });

  test.each([
    ['race-unwaited-task', STARTUP_CONFIG, '"waitOnMainThread": false', '"waitOnMainThread": true'],
    [
      'race-async-create',
      'ets/EntryAbility.ets',
      'await preferences.getPreferences',
      'preferences.getPreferencesSync',
    ],
    ['race-pool-tasks', STARTUP_CONFIG, '"dependencies": []', '"dependencies": ["Authenticate"]'],
  ])('the corrected twin of %s gives no finding', async (name, file, from, to) => {
    const { findings, schedules } = await search(corrected(name, file, from, to));
    expect(findings).toEqual([]);
    expect(schedules).toBeGreaterThan(1);
  });
});

describe('answers', () => {
  const chain = `${'await this.store(); await this.file(); '.repeat(4)} globalThis.user = { name: 'Ada' };`;

  test('a chain of awaits that the page usually outruns can also win, by one choice', async () => {
    const path = appWith(chain, `globalThis.user?.name ?? 'nobody'`);
    const { findings } = await search(path, { runs: 40 });
    expect(findings).toMatchObject([{ kind: 'screen', choices: ['the answer to fs.access comes early'] }]);
    expect((await replay(path, 0)).texts).toEqual(['nobody']);
    expect((await replay(path, findings[0].seed)).texts).toEqual(['Ada']);
  });

  test('a failure of the usual schedule is explained by one that passes', async () => {
    const { findings } = await search(appWith(chain, 'globalThis.user.name'), { runs: 40 });
    expect(findings).toMatchObject([
      { seed: 0, kind: 'crash', cause: 'the app crashed before the answer to fs.access came', choices: [] },
    ]);
  });

  test.each([
    [100, 1],
    [101, 0],
  ])('a timer of %i ms overtakes one answer: %i findings', async (delay, count) => {
    const onCreate = `let state = 'waiting'; setTimeout(() => { ${show('state')} }, ${delay});
      await this.store(); state = 'ready';`;
    expect((await search(appWith(onCreate, 'this.shown', SHOWN))).findings).toHaveLength(count);
  });

  test('two writes to one store answer in order, but two stores race', async () => {
    const racing = (second: string) => `
      const store = preferences.getPreferencesSync(this.context, { name: 'settings' });
      store.put('key', 1).then(() => { ${show(`'first'`)} });
      ${second}.then(() => { ${show(`'second'`)} });`;
    const oneStore = await search(appWith(racing(`store.put('key', 2)`), 'this.shown', SHOWN));
    expect(oneStore).toMatchObject({ findings: [], exhaustive: true });
    expect((await search(appWith(racing('this.file()'), 'this.shown', SHOWN))).findings).not.toEqual([]);
  });

  test('a subscriber gets what is published after it has subscribed, in order', async () => {
    const onCreate = `let heard = '';
      const subscriber = await events.createSubscriber({ events: ['a', 'b'] });
      events.subscribe(subscriber, (_error, { event }) => { heard += event; ${show('heard')} });
      events.publish('a', () => {});
      events.publish('b', () => {});`;
    const path = appWith(onCreate, 'this.shown', SHOWN);
    await explore(
      async (device) => {
        await launching(path)(device);
        expect(device.screen.texts).toEqual(['ab']);
      },
      { runs: 60 },
    );
  });

  test('a window call made before loadContent answers before the page loads', async () => {
    const path = writeApp({
      abilities: {
        EntryAbility: `onWindowStageCreate(stage) {
          stage.getMainWindow().then((main) => { globalThis.main = main; });
          stage.loadContent('pages/Index');
        }`,
      },
      pages: { Index: '@Entry @Component struct Index { build() { Text(typeof globalThis.main) } }' },
    });
    expect(await search(path)).toMatchObject({ findings: [], exhaustive: true });
  });
});

describe('the search', () => {
  test('finds a race that takes two choices among hundreds, and shrinks it to those', async () => {
    const onCreate = `
      for (let i = 0; i < 300; i++) await this.context.getApplicationContext().getRunningProcessInformation();
      let answers = 0;
      this.store().then(() => answers++);
      this.file().then(() => answers++);
      setTimeout(() => { ${show(`answers > 0 ? 'fine' : 'neither'`)} });`;
    const path = appWith(onCreate, 'this.shown', SHOWN);
    const { findings, schedules, exhaustive } = await search(path);
    expect({ schedules, exhaustive }).toEqual({ schedules: 200, exhaustive: false });
    expect(findings).toMatchObject([
      {
        choices: [
          'the answer to preferences.getPreferences comes late',
          'the answer to fs.access comes late',
        ],
      },
    ]);
    expect((await replay(path, findings[0].seed)).texts).toEqual(['neither']);
  });

  test('tries each order once, and knows when it has tried all', async () => {
    // Three focus messages keep their order, and each is early, in turn or late: 10 ways.
    const path = appWith('', `'still'`);
    expect(await search(path, { runs: 10 })).toMatchObject({ schedules: 10, exhaustive: true });
    expect(await search(path, { runs: 9 })).toMatchObject({ schedules: 9, exhaustive: false });
  });

  test.each([
    [
      'random numbers',
      `this.store().then(() => { ${show('String(Math.random())')} }); this.file().then(Math.random);`,
    ],
    [
      'the roll of a die',
      `this.store().then(() => { ${show('String(Math.floor(6 * Math.random()))')} }); this.file().then(Math.random);`,
    ],
    ['the time', `await this.store(); ${show('new Date().toISOString()')}`],
    ['a duration', `const start = Date.now(); await this.store(); ${show('String(Date.now() - start)')}`],
    ['a counter', `let n = 0; setInterval(() => { ${show('String(n++)')} }, 50); await this.store();`],
  ])('a screen that differs only in %s is no finding', async (_what, onCreate) => {
    const path = appWith(onCreate, 'this.shown', SHOWN);
    const screens = new Set();
    const body = async (device) => {
      await launching(path)(device);
      screens.add(device.screen.tree);
    };
    expect((await explore(body, { runs: 15 })).findings).toEqual([]);
    expect(screens.size).toBeGreaterThan(1);
  });

  test('a real difference beside a random number is found', async () => {
    const path = appWith(`await this.store(); globalThis.id = Math.random();`, `'id ' + globalThis.id`);
    expect((await search(path)).findings).toMatchObject([{ kind: 'screen' }]);
  });
});

describe('explore', () => {
  test('rejects with a report on a failed assertion, and emits the race', async () => {
    const races = [];
    const onEvent = (event) => event.type === 'race' && races.push(event);
    const body = async (device) => {
      await launching(fixture('race-unwaited-task'))(device);
      expect(device.screen.texts).toEqual(['Theme: dark']);
    };
    const error = await explore(body, { onEvent }).catch((thrown) => thrown);
    expect(races).toMatchObject([{ kind: 'failure' }]);
    expect(error.code).toBe('RACE_FOUND');
    expect(error.message).toContain('Theme: none');
    expect(error.message).toContain('page Index was built before task LoadTheme finished');
    expect(error.message).toContain(`createDevice({ seed: ${races[0].seed} })`);
  });

  test('gives no seed that does not replay', async () => {
    let calls = 0;
    const body = async (device) => {
      await launching(fixture('race-unwaited-task'))(device);
      if (++calls === 2) throw new Error('only once');
    };
    await expect(explore(body)).rejects.toMatchObject({ code: 'SCENARIO_NOT_REPEATABLE' });
  });

  test.each([{ runs: 0 }, { run: 5 }, { reject: 'no' }, { seed: -1 }])('refuses %j', async (options) => {
    await expect(explore(() => undefined, options)).rejects.toMatchObject({ code: 'BAD_OPTION' });
  });
});

test('a rejection ends by saying how many schedules were tried', async () => {
  const error = await explore(() => Promise.reject(new Error('wrong'))).catch((thrown) => thrown);

  expect(error.diagnostics).toMatchObject([
    { code: 'RACE_FOUND', severity: 'error' },
    { code: 'SCHEDULES_TRIED', severity: 'info', message: 'The only schedule was tried.' },
  ]);
});
