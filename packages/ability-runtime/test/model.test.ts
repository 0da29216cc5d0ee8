import fc from 'fast-check';
import { createDevice } from 'stagesim';
import { expect, test } from 'vitest';
import { writeApp } from '#testing';
import { wantFor } from './support.ts';

/** For each callback, those that may come next in one instance. */
const NEXT = {
  start: ['onCreate'],
  onCreate: ['onWindowStageCreate'],
  onWindowStageCreate: ['onForeground'],
  onForeground: ['onBackground', 'newWantInFront'],
  newWantInFront: ['onBackground', 'newWantInFront'],
  onBackground: ['onForeground', 'newWantBehind', 'onWindowStageDestroy'],
  newWantBehind: ['onForeground'],
  onWindowStageDestroy: ['onDestroy'],
  onDestroy: [],
};
const TARGETS = ['Single', 'Multi', 'Keyed'];
const BUNDLES = ['com.example.app', 'com.example.other'];

const body = `
  start(want) { this.context.startAbility(want).catch(() => {}); }
  ask(want, id) { this.context.startAbilityForResult(want, () => console.info('answer ' + id)); }
  finish() { this.context.terminateSelfWithResult({ resultCode: 1 }); }
  crash() { setTimeout(() => { throw new Error('planted'); }); }
  onBackPressed() { return this.launchWant.parameters.key === 'a'; }`;

const project = (bundleName: string) =>
  writeApp({
    bundleName,
    stage: 'onAcceptWant(want) { return want.parameters.key; }',
    abilities: {
      Single: body,
      Multi: { body, exported: true, launchType: 'multiton' },
      Keyed: { body, exported: true, launchType: 'specified' },
    },
  });

const action = fc.record({
  kind: fc.constantFrom(
    ...['shell', 'shell', 'start', 'start', 'ask', 'ask', 'finish', 'back'],
    ...['home', 'recents', 'close', 'kill', 'crash', 'config'],
  ),
  bundleName: fc.constantFrom(...BUNDLES),
  target: fc.constantFrom(...TARGETS),
  key: fc.constantFrom('a', 'b', ''),
  pick: fc.nat(20),
});

/** Actions of one burst begin together, so that they meet transitions halfway. */
const bursts = fc.array(fc.array(action, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 12 });

function take(device, { kind, bundleName, target, key, pick }, id: number) {
  const want = wantFor(target, { bundleName, parameters: { key } });
  const live = device.apps.flatMap((app) => app.abilities);
  const some = live[pick % live.length];
  const actions = {
    shell: () => device.startAbility(want),
    start: () => device.foreground?.call('start', want),
    ask: () => device.foreground?.call('ask', want, id),
    finish: () => some?.call('finish'),
    back: () => device.pressBack(),
    home: () => device.pressHome(),
    recents: () => some?.resumeFromRecents(),
    close: () => some?.removeFromRecents({ force: pick % 2 === 0 }),
    kill: () => device.apps[pick % 2].kill(),
    crash: () => some?.call('crash'),
    config: () => device.updateConfiguration({ colorMode: pick % 2 }),
  };
  return actions[kind]()?.catch((error) =>
    expect(['APP_CRASHED', 'LAUNCH_ENDED', 'ACCEPT_WANT_UNANSWERED']).toContain(error.code),
  );
}

function checkTrace(events) {
  const states = new Map();
  const singletons = new Map();
  for (const { type, kind, target, callback, instance, process, state } of events) {
    if (type === 'process' && state === 'exited') singletons.delete(process);
    if (kind !== 'ability' || ['onConfigurationUpdate', 'onBackPressed'].includes(callback)) continue;
    const previous = states.get(instance) ?? 'start';
    const newWant = previous === 'onBackground' ? 'newWantBehind' : 'newWantInFront';
    const next = callback === 'onNewWant' ? newWant : callback;
    expect(NEXT[previous], `${target}#${instance} after ${previous}`).toContain(next);
    expect(`${target}.${callback}`).not.toBe('Multi.onNewWant');
    states.set(instance, next);
    if (target !== 'Single') continue;
    expect(singletons.get(process) ?? instance, 'two live instances of a singleton').toBe(instance);
    singletons.set(process, callback === 'onDestroy' ? undefined : instance);
  }
}

test('random use keeps every lifecycle invariant, under 1,000 schedules', async () => {
  const projects = BUNDLES.map(project);
  let seed = 0;
  let answers = 0;
  const property = fc.asyncProperty(bursts, async (script) => {
    const device = await createDevice({ seed: seed++ });
    try {
      for (const path of projects) await device.install(path);
      let id = 0;
      for (const burst of script) {
        await Promise.all(burst.map((step) => take(device, step, id++)));
        const live = device.apps.flatMap((app) => app.abilities);
        expect(live.filter(({ state }) => state !== 'background')).toEqual([device.foreground ?? []].flat());
      }
      checkTrace(device.events);
      expect(new Set(device.logs).size, 'a result delivered twice').toBe(device.logs.length);
      expect(device.crashes.filter(({ message }) => message !== 'planted')).toEqual([]);
      expect(device.diagnostics.filter(({ code }) => code.endsWith('TIMEOUT'))).toEqual([]);
      answers += device.logs.length;
    } finally {
      await device.dispose();
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 1000, endOnFailure: true });
  expect(answers).toBeGreaterThan(100);
}, 180_000);
