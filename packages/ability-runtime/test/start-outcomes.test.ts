import { describe, expect, test } from 'vitest';
import { codesOf, during, installed, launched, requesting, useContext, wantFor } from './support.ts';

const caller = `${useContext}
  heard = [];
  handled(method, target) {
    const hear = (outcome) => (element, message) => this.heard.push([outcome, element.abilityName, JSON.parse(message).errMsg]);
    const completionHandler = { onRequestSuccess: hear('success'), onRequestFailure: hear('failure') };
    this.context[method](target, { completionHandler }).catch(() => {});
  }
  together(want, count) {
    const start = () => this.context.startAbility(want).then(() => 0, ({ code }) => code);
    return Promise.all(Array.from({ length: count }, start));
  }
  async inTurn(want, count) { while (count--) await this.context.startAbility(want); }`;
const skills = (host: string) => [
  { actions: ['ohos.want.action.viewData'], uris: [{ scheme: 'demo', host }] },
];
const shape = {
  api: 21,
  abilities: {
    Main: caller,
    Pay: { body: useContext, skills: skills('pay') },
    Left: { skills: skills('either') },
    Right: { skills: skills('either') },
    Note: { body: useContext, launchType: 'multiton' },
  },
};

describe('backToCallerAbilityWithResult', () => {
  test.each([
    [0, ['onNewWant', 'onForeground']],
    [1, ['onNewWant', 'onForeground']],
    [4, ['onForeground']],
  ])('with the skipped scenarios %i, the caller gets %j', async (scenarios, callbacks) => {
    const { device, app, entry } = await launched(shape);
    await entry.call('use', 'setOnNewWantSkipScenarios', scenarios);
    await entry.call('askFor', wantFor('Pay'));
    const pay = app.ability('Pay');
    const code = pay.lastWant.parameters['ohos.extra.param.key.callerRequestCode'];
    const goBack = () => pay.call('use', 'backToCallerAbilityWithResult', { resultCode: 5 }, code);
    expect(await during(() => entry.callbacks, goBack)).toEqual(callbacks);
    expect(entry.lastWant).toEqual(entry.wants[0]);
    expect(codesOf(device)).toEqual([]);
  });

  test('from the background it sends the result, and then fails with 201', async () => {
    const { device, app, entry } = await launched(shape);
    await entry.call('askFor', wantFor('Pay'));
    await device.pressHome();
    const pay = app.ability('Pay');
    const code = pay.lastWant.parameters['ohos.extra.param.key.callerRequestCode'];
    expect(await pay.call('codeOf', 'backToCallerAbilityWithResult', { resultCode: 5 }, code)).toBe(
      'rejected 201',
    );
    expect(entry.get('results')).toMatchObject([{ resultCode: 5 }]);
  });
});

describe('a completion handler', () => {
  test.each([
    ['startAbility', wantFor('Pay'), ['success', 'Pay', 'Succeeded']],
    ['startAbilityForResult', wantFor('Pay'), ['success', 'Pay', 'Succeeded']],
    ['openLink', 'demo://pay', ['success', 'Pay', 'Succeeded']],
    ['startAbility', wantFor('Nope'), ['failure', 'Nope', 'Failed to call startAbility']],
    ['startAbilityForResult', wantFor('Nope'), ['failure', 'Nope', 'Failed to call startAbilityForResult']],
    ['openLink', 'none://x', ['failure', '', 'Failed to call openLink']],
    ['startRecentAbility', wantFor('Pay'), ['failure', 'Pay', 'Failed to call startRecentAbility']],
  ])('of %s(%j) gets %j', async (method, target, heard) => {
    const { entry } = await launched(shape);
    await entry.call('handled', method, target);
    expect(entry.get('heard')).toEqual([heard]);
  });

  test.each([
    ['pick Right', ['success', 'Right', 'Succeeded']],
    ['deny', ['failure', '', 'User closed the implicit startup picker']],
  ])('waits for the chooser: %s', async (step, heard) => {
    const { device, entry } = await launched(shape);
    await entry.call('handled', 'openLink', 'demo://either');
    expect(entry.get('heard')).toEqual([]);
    await device.step(step);
    expect(entry.get('heard')).toEqual([heard]);
  });
});

describe('the limits on starts', () => {
  test('the 21st of those sent together is refused', async () => {
    const { entry } = await launched(shape);
    expect(await entry.call('together', wantFor('Main'), 21)).toEqual([...Array(20).fill(0), 16000050]);
  });

  test('starts that follow one another get a warning, unless the user acts between them', async () => {
    const { device, entry } = await launched(shape);
    await entry.call('inTurn', wantFor('Main'), 20);
    await entry.resumeFromRecents();
    await entry.call('inTurn', wantFor('Main'), 20);
    expect(codesOf(device)).toEqual([]);
    await entry.call('inTurn', wantFor('Main'), 5);
    expect(codesOf(device)).toEqual(['START_LIMIT']);
  });

  test('the 129th instance gets a warning', async () => {
    const { device, app } = await installed(shape);
    for (let count = 0; count < 128; count++) await app.startAbility({ abilityName: 'Note' });
    await app.ability('Note').call('use', 'startAbility', wantFor('Note'));
    expect(codesOf(device)).toEqual(['START_LIMIT']);
  });
});

test.each([
  ['setAbilityInstanceInfo', 'rejected 801'],
  ['startSelfUIAbilityInCurrentProcess', 'rejected 801'],
  ['revokeDelegator', 'rejected 16000084'],
])('on a phone %s is %s', async (method, outcome) => {
  const { entry } = await launched({ ...shape, api: 22 });
  expect(await entry.call('codeOf', method)).toBe(outcome);
});

test('a split window is reported as not simulated, and a full one is not', async () => {
  const { device, entry } = await launched(shape);
  await entry.call('use', 'startAbility', wantFor('Main'), { windowMode: 1 });
  expect(device.unsimulated).toEqual([]);
  await entry.call('use', 'startAbility', wantFor('Pay'), { windowMode: 100 });
  expect(device.unsimulated).toEqual(['StartOptions.windowMode']);
});

test('the step aa start reaches an ability that is not exported, with a warning', async () => {
  const { device, app } = await installed(shape);
  for (const name of ['Main', 'Pay', 'Pay']) await device.step(`aa start -b com.example.app -a ${name}`);
  expect([app.ability('Pay').state, codesOf(device)]).toEqual(['foreground', ['NOT_EXPORTED']]);
});

test.each([
  ['READ_IMAGEVIDEO', ['info PERMISSION_ABOVE_LEVEL']],
  ['CAPTURE_SCREEN', ['warning PERMISSION_ABOVE_LEVEL']],
  ['CAMERA', []],
])('requesting %s gives %j', async (permission, codes) => {
  const { device } = await launched({ module: requesting(permission) });
  expect(device.diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual(codes);
});

test('the stage of a specified ability is made with no Want, so no matchRules match', async () => {
  const task = (name: string) => `import { StartupTask } from '@kit.AbilityKit';
    @Sendable export default class ${name} extends StartupTask { async init() { globalThis.ran = [...(globalThis.ran ?? []), '${name}']; } }`;
  const linked = { excludeFromAutoStart: true, matchRules: { actions: ['app.open'] } };
  const { app } = await installed({
    stage: `onAcceptWant() { return 'key'; }`,
    abilities: { Main: '', Doc: { launchType: 'specified' } },
    module: { appStartup: '$profile:boot' },
    main: {
      'ets/Auto.ets': task('Auto'),
      'ets/Linked.ets': task('Linked'),
      'ets/Config.ets': `import { StartupConfigEntry } from '@kit.AbilityKit';
        export default class Config extends StartupConfigEntry {}`,
      'resources/base/profile/boot.json': {
        configEntry: './ets/Config.ets',
        startupTasks: [
          { name: 'Auto', srcEntry: './ets/Auto.ets' },
          { name: 'Linked', srcEntry: './ets/Linked.ets', ...linked },
        ],
      },
    },
  });
  await app.startAbility({ abilityName: 'Doc', action: 'app.open' });
  expect(app.getGlobal('ran')).toEqual(['Auto']);
  await app.kill();
  await app.startAbility({ abilityName: 'Main', action: 'app.open' });
  expect(app.getGlobal('ran')).toEqual(['Linked']);
});
