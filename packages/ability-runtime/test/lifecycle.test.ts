import { describe, expect, test } from 'vitest';
import { codesOf, during, launched, logging, useContext, wantFor } from './support.ts';

const LISTENER = `onAbilityWillCreate onAbilityCreate onWindowStageWillCreate onWindowStageCreate
  onAbilityWillForeground onAbilityForeground onAbilityWillBackground onAbilityBackground onWillNewWant onNewWant
  onWindowStageActive onWindowStageInactive onWindowStageWillDestroy onWindowStageDestroy
  onAbilityWillDestroy onAbilityDestroy`;

/** An app that logs every callback: S. stage, A. ability, L. and App. listeners, W: window events. */
const talkative = (api = 20) => ({
  api,
  stage: `
    onCreate() {
      console.info('S.onCreate');
      const application = this.context.getApplicationContext();
      application.on('abilityLifecycle', { ${logging('L.', LISTENER, ',')} });
      application.on('applicationStateChange', {
        ${logging('App.', 'onApplicationForeground onApplicationBackground', ',')}
      });
    }
    ${logging('S.', 'onDestroy onAboutToCreateAbility')}`,
  abilities: {
    EntryAbility: `
      constructor() { super(); console.info('A.constructor, context ' + this.context); }
      ${logging('A.', 'onCreate onWillForeground onForeground onDidForeground onNewWant onWillBackground')}
      ${logging('A.', 'onBackground onDidBackground onWindowStageWillDestroy onWindowStageDestroy onDestroy')}
      onWindowStageCreate(stage) {
        console.info('A.onWindowStageCreate');
        const names = ['', 'SHOWN', 'ACTIVE', 'INACTIVE', 'HIDDEN', 'RESUMED', 'PAUSED'];
        stage.on('windowStageEvent', (event) => console.info('W:' + names[event]));
      }
      ${useContext}`,
  },
});

const FOREGROUND = [
  'A.onWillForeground',
  'L.onAbilityWillForeground',
  'A.onForeground',
  'L.onAbilityForeground',
];
const SHOWN = ['W:SHOWN', 'A.onDidForeground', 'W:ACTIVE', 'L.onWindowStageActive', 'W:RESUMED'];
const NEW = ['L.onWillNewWant', 'A.onNewWant', 'L.onNewWant'];
const BACKGROUND = [
  ...['W:PAUSED', 'W:INACTIVE', 'L.onWindowStageInactive'],
  ...['A.onWillBackground', 'L.onAbilityWillBackground', 'A.onBackground', 'L.onAbilityBackground'],
  ...['W:HIDDEN', 'A.onDidBackground'],
];
const END = [
  ...[
    'A.onWindowStageWillDestroy',
    'L.onWindowStageWillDestroy',
    'A.onWindowStageDestroy',
    'L.onWindowStageDestroy',
  ],
  ...['L.onAbilityWillDestroy', 'A.onDestroy', 'L.onAbilityDestroy'],
];

describe('the order of callbacks', () => {
  test('cold start', async () => {
    const { device } = await launched(talkative(24));
    expect(device.logs).toEqual([
      ...[
        'S.onCreate',
        'S.onAboutToCreateAbility',
        'A.constructor, context undefined',
        'App.onApplicationForeground',
      ],
      ...['L.onAbilityWillCreate', 'A.onCreate', 'L.onAbilityCreate'],
      ...['L.onWindowStageWillCreate', 'A.onWindowStageCreate', 'L.onWindowStageCreate'],
      ...FOREGROUND,
      ...SHOWN,
    ]);
  });

  test('an API 9 device makes none of the newer calls', async () => {
    const { device, entry } = await launched(talkative(9));
    await entry.call('use', 'terminateSelf');
    expect(device.logs.filter((line) => /Will|Did|About|RESUMED|PAUSED|S.onDestroy/.test(line))).toEqual([]);
    expect(device.logs).toContain('A.onDestroy');
  });

  test('home', async () => {
    const { device } = await launched(talkative());
    const logs = await during(
      () => device.logs,
      () => device.pressHome(),
    );
    expect(logs).toEqual([...BACKGROUND, 'App.onApplicationBackground']);
  });

  test('the icon brings it back with a new Want, and recents without one', async () => {
    const { device, app, entry } = await launched(talkative());
    await device.pressHome();
    const byIcon = await during(
      () => device.logs,
      () => app.launch(),
    );
    await device.pressHome();
    const byRecents = await during(
      () => device.logs,
      () => entry.resumeFromRecents(),
    );
    expect(byIcon).toEqual(['App.onApplicationForeground', ...NEW, ...FOREGROUND, ...SHOWN]);
    expect(byRecents).toEqual(['App.onApplicationForeground', ...FOREGROUND, ...SHOWN]);
  });

  test('a start in the foreground gives onNewWant but no onForeground', async () => {
    const { device, app } = await launched(talkative());
    expect(
      await during(
        () => device.logs,
        () => app.launch(),
      ),
    ).toEqual([...NEW, 'A.onDidForeground']);
  });

  test('opening recents only pauses the window', async () => {
    const { device, entry } = await launched(talkative());
    expect(
      await during(
        () => device.logs,
        () => device.openRecents(),
      ),
    ).toEqual(['W:PAUSED']);
    expect(
      await during(
        () => device.logs,
        () => entry.resumeFromRecents(),
      ),
    ).toEqual(['W:RESUMED']);
  });

  test('terminateSelf ends the ability, then the stage, then the process', async () => {
    const { device, app, entry } = await launched(talkative());
    const logs = await during(
      () => device.logs,
      () => entry.call('use', 'terminateSelf'),
    );
    expect(logs.filter((line) => !line.startsWith('App.'))).toEqual([...BACKGROUND, ...END, 'S.onDestroy']);
    expect(logs).toContain('App.onApplicationBackground');
    expect(app.pid).toBeUndefined();
  });

  test('an async onCreate does not hold back the window', async () => {
    const { device } = await launched({
      abilities: {
        EntryAbility: `
          async onCreate() { await new Promise((resolve) => setTimeout(resolve, 10)); console.info('created'); }
          onForeground() { console.info('foreground'); }`,
      },
    });
    await device.advance(10);
    expect(device.logs).toEqual(['foreground', 'created']);
  });

  test('a listener added in onCreate gets onAbilityCreate but misses onApplicationForeground', async () => {
    const { device } = await launched({
      abilities: {
        EntryAbility: `onCreate() {
          const application = this.context.getApplicationContext();
          application.on('abilityLifecycle', { onAbilityCreate: (ability) => console.info('same ' + (ability === this)) });
          application.on('applicationStateChange', { ${logging('', 'onApplicationForeground')} });
        }`,
      },
    });
    expect(device.logs).toEqual(['same true']);
  });

  test('windowStageLifecycleEvent has its own numbers', async () => {
    const { device } = await launched({
      abilities: {
        EntryAbility: `
          onWindowStageCreate(stage) { stage.on('windowStageLifecycleEvent', (event) => console.info(event)); }
          ${logging('', 'onDidForeground onWillBackground')}`,
      },
    });
    await device.pressHome();
    expect(device.logs).toEqual(['1', 'onDidForeground', '2', '3', 'onWillBackground', '4']);
  });
});

describe('switching', () => {
  test('within an app the process stays in the foreground, and the caller returns with no new Want', async () => {
    const shape = talkative();
    const { device, app, entry } = await launched({
      ...shape,
      abilities: { ...shape.abilities, Second: useContext },
    });
    const going = await during(
      () => device.lifecycle,
      () => entry.call('use', 'startAbility', wantFor('Second')),
    );
    const returning = await during(
      () => device.logs,
      () => app.ability('Second').call('use', 'terminateSelf'),
    );
    expect(going.indexOf('Second.onForeground')).toBeLessThan(going.indexOf('EntryAbility.onBackground'));
    expect(returning).toContain('A.onForeground');
    expect(device.logs.filter((line) => /^App\.|onNewWant/.test(line))).toEqual([
      'App.onApplicationForeground',
    ]);
    expect(device.foreground).toBe(entry);
  });

  test('home drops the link to the caller', async () => {
    const { device, app, entry } = await launched({
      abilities: { EntryAbility: useContext, Second: useContext },
    });
    await entry.call('use', 'startAbility', wantFor('Second'));
    await device.pressHome();
    await app.ability('Second').resumeFromRecents();
    await app.ability('Second').call('use', 'terminateSelf');
    expect(device.foreground).toBeUndefined();
    expect(entry.state).toBe('background');
  });

  test('of the Wants that arrive mid-transition only the newest survives', async () => {
    const { app, entry } = await launched({
      abilities: {
        EntryAbility: `burst(want) { for (const n of [1, 2, 3]) this.context.startAbility({ ...want, parameters: { n } }); }`,
        Second: '',
      },
    });
    await entry.call('burst', wantFor('Second'));
    const second = app.ability('Second');
    expect(second.callbacks).toEqual(['onCreate', 'onWindowStageCreate', 'onForeground', 'onNewWant']);
    expect(second.wants.map(({ parameters }) => parameters.n)).toEqual([1, 3]);
  });
});

describe('the back key', () => {
  test.each([
    [12, '', 'background'],
    [11, '', 'destroyed'],
    [12, 'onBackPressed() { return false; }', 'destroyed'],
    [11, 'onBackPressed() { return true; }', 'background'],
    [12, 'onBackPressed() { return 0; }', 'background'],
  ])('at target API %i with "%s" leaves the ability %s', async (api, body, state) => {
    const { device, entry } = await launched({ api, abilities: { EntryAbility: body } });
    await device.pressBack();
    expect(entry.state).toBe(state);
  });
});

describe('ending', () => {
  test('an async onDestroy is awaited', async () => {
    const { device, entry } = await launched({
      stage: '',
      abilities: {
        EntryAbility: `onDestroy() { return new Promise((resolve) => setTimeout(resolve, 500)); }`,
      },
    });
    await entry.removeFromRecents();
    await device.advance(499);
    expect(device.lifecycle.at(-1)).toBe('EntryAbility.onDestroy');
    await device.advance(1);
    expect(device.lifecycle.at(-1)).toBe('entry.onDestroy');
  });

  test('a rejected onDestroy is cleaned up 3 s after the 10 s timeout', async () => {
    const { device, app, entry } = await launched({
      abilities: { EntryAbility: `async onDestroy() { throw new Error('no'); }` },
    });
    await entry.removeFromRecents();
    await device.advance(12_999);
    expect(codesOf(device)).toEqual(['UNHANDLED_REJECTION', 'TERMINATE_TIMEOUT']);
    expect(app.pid).toBeDefined();
    await device.advance(1);
    expect(app.pid).toBeUndefined();
  });

  test('timers die with the last ability, and the next start is cold', async () => {
    const { device, app, entry } = await launched({
      imports: 'let launches = 0;',
      abilities: {
        EntryAbility: `onCreate() { console.info(++launches); setTimeout(() => console.info('late'), 50); }`,
      },
    });
    await entry.removeFromRecents();
    await device.advance(100);
    await app.launch();
    expect(device.logs).toEqual(['1', '1']);
  });

  test('a forced removal of the last ability kills the process with no onDestroy', async () => {
    const { app, entry } = await launched({});
    await entry.removeFromRecents({ force: true });
    expect(entry.callbacks.at(-1)).toBe('onBackground');
    expect(app.pid).toBeUndefined();
  });

  test('a cached process keeps its stage', async () => {
    const { device, app, entry } = await launched({
      stage: 'onCreate() { this.context.getApplicationContext().setSupportedProcessCache(true); }',
    });
    await entry.removeFromRecents();
    await app.launch();
    expect(device.lifecycle.filter((name) => name.startsWith('entry.'))).toEqual(['entry.onCreate']);
  });

  test('isTerminating is true at once, and a second terminateSelf does nothing more', async () => {
    const { device, entry } = await launched({
      abilities: {
        EntryAbility: `quit() {
          console.info(this.context.isTerminating());
          this.context.terminateSelf((error) => console.info(error instanceof Error, error.code));
          this.context.terminateSelf();
          console.info(this.context.isTerminating());
        }`,
      },
    });
    await entry.call('quit');
    expect(device.logs).toEqual(['false', 'true', 'true 0']);
    expect(entry.callbacks.slice(3)).toEqual(['onBackground', 'onWindowStageDestroy', 'onDestroy']);
  });
});

test('a memory level reaches abilities, then stages, then listeners, in the background too', async () => {
  const { device } = await launched({
    stage: `
      onCreate() {
        this.context.getApplicationContext().on('environment', { onMemoryLevel: (level) => console.info('listener', level) });
      }
      onMemoryLevel(level) { console.info('stage', level); }`,
    abilities: { EntryAbility: `onMemoryLevel(level) { console.info('ability', level); }` },
  });
  await device.pressHome();
  await device.notifyMemoryLevel('critical');
  expect(device.logs).toEqual(['ability 2', 'stage 2', 'listener 2']);
});
