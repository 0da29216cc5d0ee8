import { describe, expect, test } from 'vitest';
import { fixture, writeApp } from '#testing';
import { codesOf, logging, newDevice, requesting, useContext, wantFor } from './support.ts';

async function pair(project: string, installOptions = {}) {
  const phone = await newDevice();
  const tablet = await phone.addPeer('tablet');
  const app = await phone.install(project, installOptions);
  const remoteApp = await tablet.install(project, installOptions);
  return { phone, tablet, app, remoteApp, entry: await app.launch() };
}

describe('remote start', () => {
  const project = () => writeApp({ abilities: { EntryAbility: useContext, Private: useContext } });

  test('an app finds a peer, starts an ability there and gets its result, on one clock', async () => {
    const { phone, tablet } = await pair(fixture('distributed'));
    await phone.allow();
    await phone.foreground.call('askPeer');
    expect(tablet.foreground.name).toBe('AnswerAbility');
    await phone.advance(1000);
    expect(phone.logs).toEqual(['asking tablet', 'the peer answered 42']);
    expect([tablet.now, tablet.events[0].device]).toEqual([1000, 'tablet']);
  });

  test('exported is waived for the same app, and any other refusal of it is 16000050', async () => {
    const { phone, tablet, entry } = await pair(project());
    const { deviceId } = tablet;
    await tablet.install(
      writeApp({
        bundleName: 'com.example.other',
        abilities: { A: { permissions: ['ohos.permission.INTERNET'] }, B: '' },
      }),
    );
    const start = (want) => entry.call('codeOf', 'startAbility', { deviceId, ...want });

    expect(await start(wantFor('Private'))).toBe('resolved');
    expect(await start({ bundleName: 'com.example.other', abilityName: 'B' })).toBe('rejected 16000050');
    expect(await start({ bundleName: 'com.example.other', abilityName: 'A' })).toBe('rejected 201');
    expect(await start(wantFor('Missing'))).toBe('rejected 16000001');
    expect(phone.foreground).toBe(entry);
    await phone.pressHome();
    expect(await start(wantFor('Private'))).toBe('rejected 16000050');
  });

  test("a device's own id is local", async () => {
    const { phone, entry } = await pair(project());
    await entry.call('use', 'startAbility', wantFor('Private', { deviceId: phone.deviceId }));
    expect(phone.foreground.name).toBe('Private');
  });

  test('an offline peer rejects 401, and its pending result is lost', async () => {
    const { phone, tablet, remoteApp, entry } = await pair(project());
    const want = wantFor('Private', { deviceId: tablet.deviceId });
    await entry.call('askFor', want);
    await tablet.setOnline(false);
    await remoteApp.ability('Private').call('use', 'terminateSelf');
    expect([entry.get('results'), codesOf(phone)]).toEqual([undefined, ['RESULT_LOST']]);
    expect(await entry.call('codeOf', 'startAbility', want)).toBe('rejected 401');
  });
});

describe('device managers', () => {
  const project = () =>
    writeApp({
      imports: `import legacy from '@ohos.distributedHardware.deviceManager';
        import { distributedDeviceManager } from '@kit.DistributedServiceKit';`,
      module: requesting('DISTRIBUTED_DATASYNC'),
      abilities: {
        EntryAbility: `
          trusted() { return new Promise((resolve) => legacy.createDeviceManager('app', (_, manager) => resolve(manager.getTrustedDeviceListSync()))); }
          manager = distributedDeviceManager.createDeviceManager('app');
          available() { return this.manager.getAvailableDeviceListSync(); }
          watch() { this.manager.on('deviceStateChange', ({ action, device }) => console.info(device.deviceName, action)); }`,
      },
    });

  test('getTrustedDeviceListSync is for system apps', async () => {
    const system = await pair(project(), { systemApp: true });
    expect(await system.entry.call('trusted')).toMatchObject([
      { deviceName: 'tablet', deviceId: system.tablet.deviceId },
    ]);
    await expect((await pair(project())).entry.call('trusted')).rejects.toMatchObject({
      cause: { code: 202 },
    });
  });

  test('discovery needs DISTRIBUTED_DATASYNC, and follows a peer going offline', async () => {
    const { phone, tablet, app, entry } = await pair(project());
    await expect(entry.call('available')).rejects.toMatchObject({ cause: { code: 201 } });
    await app.setPermission('ohos.permission.DISTRIBUTED_DATASYNC', true);
    expect(await entry.call('available')).toMatchObject([{ networkId: tablet.deviceId }]);
    await entry.call('watch');
    await phone.step('on tablet offline');
    expect([phone.logs, await entry.call('available')]).toEqual([['tablet 2'], []]);
  });
});

test('a call across devices goes to the same app, and is told when the peer goes', async () => {
  const body = `
    onCreate() { this.callee.on('ping', () => ({ marshalling: () => true })); }
    async dial(want) {
      const caller = await this.context.startAbilityByCall(want);
      caller.onRelease((why) => console.info(why));
      await caller.call('ping', { marshalling: () => true });
      console.info('answered');
    }`;
  const { phone, tablet, entry } = await pair(writeApp({ api: 10, abilities: { EntryAbility: body } }));
  await entry.call('dial', wantFor('EntryAbility', { deviceId: tablet.deviceId }));
  await tablet.setOnline(false);
  expect(phone.logs).toEqual(['answered', 'died']);
});

describe('continuation', () => {
  const project = (onContinue: string, fields = {}) =>
    writeApp({
      abilities: {
        EntryAbility: {
          continuable: true,
          body: `${useContext} onCreate(want, { launchReason }) { this.reason = launchReason; }
            onContinue(parameters) { this.given = { ...parameters }; ${onContinue} }`,
          ...fields,
        },
      },
    });

  test('the draft and the page stack move to the peer, and the source ends', async () => {
    const { phone, tablet, entry } = await pair(fixture('continuation'));
    await phone.screen.click('Write');
    const continued = await entry.continueOn(tablet);
    expect(continued.callbacks).toEqual(['onCreate', 'onWindowStageRestore', 'onForeground']);
    expect([continued.page, entry.state]).toEqual(['pages/Editor', 'destroyed']);
    expect(tablet.screen.toString()).toContain('Dear Ann');
  });

  test('a cold target gets the data with reason CONTINUATION; a warm one gets onNewWant', async () => {
    const keepSource = `parameters['ohos.extra.param.key.supportContinueSourceExit'] = false;`;
    const { tablet, entry } = await pair(
      project(`parameters.at = 7; ${keepSource} return Promise.resolve(0);`),
    );
    const target = await entry.continueOn(tablet);
    expect(entry.get('given')).toEqual({ version: 1000000, targetDevice: tablet.deviceId });
    expect([target.get('reason'), target.lastWant.parameters.at, target.page]).toEqual([3, 7, undefined]);

    await tablet.pressHome();
    await entry.continueOn(tablet);
    expect(target.callbacks.slice(4)).toEqual(['onNewWant', 'onWindowStageRestore', 'onForeground']);
    expect(entry.state).toBe('foreground');
  });

  test.each([
    ['return 1;', {}, 'gave REJECT'],
    ['return 2;', {}, 'gave MISMATCH'],
    ['', {}, 'no OnContinueResult'],
    ['return 0;', { continuable: false }, 'not continuable'],
  ])('with "%s" and %j it is refused: %s', async (onContinue, fields, cause) => {
    const { tablet, entry } = await pair(project(onContinue, fields));
    await expect(entry.continueOn(tablet)).rejects.toThrow(cause);
    expect([entry.state, tablet.lifecycle]).toEqual(['foreground', []]);
  });

  test('a refusal has the code CONTINUATION_REFUSED, and points at the ability in its manifest', async () => {
    const { tablet, entry } = await pair(project('return 0;', { continuable: false }));

    await expect(entry.continueOn(tablet)).rejects.toMatchObject({
      diagnostics: [{ severity: 'error', code: 'CONTINUATION_REFUSED', file: 'entry/src/main/module.json5' }],
    });
  });

  test('steps pair a device and continue; an INACTIVE mission is refused', async () => {
    const phone = await newDevice();
    const entry = await (await phone.install(project('return 0;'))).launch();
    await phone.step('peer add tablet');
    await entry.call('use', 'setMissionContinueState', 1);
    await expect(phone.step('continue tablet')).rejects.toThrow('INACTIVE');
    await entry.call('use', 'setMissionContinueState', 0);
    await phone.step('continue tablet');
    expect(await phone.step('on tablet aa dump -l')).toContain('EntryAbility');
    expect(phone.foreground).toBeUndefined();
  });
});

test('lifecycle listeners are told of onContinue before and after it', async () => {
  const body = `
    onCreate() {
      this.context.getApplicationContext().on('abilityLifecycle', { ${logging('', 'onAbilityWillContinue onAbilityContinue', ',')} });
    }
    onContinue() { console.info('onContinue'); return 0; }`;
  const project = writeApp({ abilities: { Main: { body, continuable: true } } });
  const device = await newDevice();
  const tablet = await device.addPeer('tablet');
  await tablet.install(project);
  await (await (await device.install(project)).launch()).continueOn(tablet);
  expect(device.logs).toEqual(['onAbilityWillContinue', 'onContinue', 'onAbilityContinue']);
});
