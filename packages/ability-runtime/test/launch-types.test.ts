import { describe, expect, test } from 'vitest';
import { fixture } from '#testing';
import { codesOf, installed, launched, newDevice, wantFor } from './support.ts';

async function library() {
  const device = await newDevice();
  const app = await device.install(fixture('launch-types'));
  return { device, app };
}

test('a singleton is reused', async () => {
  const { device, app } = await library();
  const first = await app.launch();
  await device.pressHome();
  const second = await app.startAbility({ abilityName: 'ShelfAbility', parameters: { shelf: 7 } });

  expect(second).toBe(first);
  expect(first.lastWant.parameters).toMatchObject({ shelf: 7 });
  expect(first.instance.launchWant.action).toBe('action.system.home');
  expect(first.callbacks).toEqual([
    ...['onCreate', 'onWindowStageCreate', 'onForeground'],
    ...['onBackground', 'onNewWant', 'onForeground'],
  ]);
});

test('each start of a multiton builds an instance, and they share module state', async () => {
  const { device, app } = await library();
  const first = await app.startAbility({ abilityName: 'SearchAbility' });
  const second = await app.startAbility({ abilityName: 'SearchAbility' });

  expect([first.state, second.state]).toEqual(['background', 'foreground']);
  expect(device.logs).toEqual(['search 1 opened', 'search 2 opened']);
  expect(device.lifecycle).not.toContain('SearchAbility.onNewWant');
});

describe('specified', () => {
  const open = (app, book) => app.startAbility({ abilityName: 'BookAbility', parameters: { book } });

  test('the stage is asked at every start, and its key picks the instance', async () => {
    const { device, app } = await library();
    const [first, other, again] = [await open(app, 'a'), await open(app, 'b'), await open(app, 'a')];

    expect(again).toBe(first);
    expect(other).not.toBe(first);
    expect(device.lifecycle.slice(0, 3)).toEqual([
      'entry.onCreate',
      'entry.onAcceptWant',
      'BookAbility.onCreate',
    ]);
    expect(device.lifecycle.filter((name) => name === 'entry.onAcceptWant')).toHaveLength(3);
    expect(first.callbacks.slice(-2)).toEqual(['onNewWant', 'onForeground']);
  });

  test('an empty key never matches', async () => {
    const { app } = await library();
    expect(await open(app, undefined)).not.toBe(await open(app, undefined));
  });

  const abilities = { EntryAbility: '', Doc: { launchType: 'specified' } };

  test('without a stage every start builds an instance', async () => {
    const { app } = await installed({ abilities });
    expect(await app.startAbility(wantFor('Doc'))).not.toBe(await app.startAbility(wantFor('Doc')));
  });

  test('onAcceptWantAsync replaces onAcceptWant, and starts are handled in arrival order', async () => {
    const { device, app, entry } = await launched({
      api: 23,
      stage: `
        onAcceptWant() { return 'unused'; }
        onAcceptWantAsync({ parameters }) {
          return new Promise((resolve) => setTimeout(() => resolve(parameters.key), parameters.delay));
        }`,
      abilities: {
        ...abilities,
        EntryAbility: 'startAll(wants) { wants.forEach((want) => this.context.startAbility(want)); }',
      },
    });
    const slow = wantFor('Doc', { parameters: { key: 'slow', delay: 900 } });
    const quick = wantFor('Doc', { parameters: { key: 'quick', delay: 1 } });
    await entry.call('startAll', [slow, quick]);

    expect(app.abilities.slice(1).map((ability) => ability.get('specifiedId'))).toEqual(['slow', 'quick']);
    expect(device.lifecycle).not.toContain('entry.onAcceptWant');
  });

  test('a rejected key ends in the 3 s timeout, and nothing starts', async () => {
    const { device, app } = await launched({
      stage: 'async onAcceptWantAsync() { throw new Error("no"); }',
      abilities,
    });
    await expect(app.startAbility(wantFor('Doc'))).rejects.toMatchObject({ code: 'ACCEPT_WANT_UNANSWERED' });
    expect(device.now).toBe(3000);
    expect(app.abilities).toHaveLength(1);
    expect(codesOf(device)).toContain('UNHANDLED_REJECTION');
  });
});

test('a singleton started while it is ending gets its onCreate after the old onDestroy', async () => {
  const { device, app } = await launched({ abilities: { EntryAbility: '', Second: '' } });
  const ending = await app.startAbility(wantFor('Second'));
  await Promise.all([ending.removeFromRecents(), app.startAbility(wantFor('Second'))]);
  const lives = device.lifecycle.filter((name) => /Second.on(Create|Destroy)/.test(name));
  expect(lives).toEqual(['Second.onCreate', 'Second.onDestroy', 'Second.onCreate']);
});

test('an app written with the legacy imports and manifests runs', async () => {
  const device = await newDevice();
  const app = await device.install(fixture('legacy'));
  const first = await app.launch();
  await device.updateConfiguration({ colorMode: 'dark' });
  const second = await app.launch();

  expect(second).not.toBe(first);
  expect(first.page).toBe('pages/details');
  expect(device.logs).toEqual([
    'stage of entry',
    'MainAbility started, reason 1',
    'ability is dark: true',
    'stage is dark: true',
    'MainAbility started, reason 1',
  ]);
});
