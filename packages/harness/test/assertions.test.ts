// Each assertion that a test can make on a handle must be able to fail.
import { createDevice } from 'stagesim';
import { expect, test } from 'stagesim/vitest';
import { describe } from 'vitest';
import { fixture, writeApp } from '#testing';

const counter = () =>
  writeApp({
    pages: {
      Index: `@Entry @Component struct Index {
        @StorageLink('taps') taps: number = 0;
        build() { Text('Taps ' + this.taps).onClick(() => this.taps++) }
      }`,
    },
  });

describe('snapshots', () => {
  test('of the screen hold its tree', async ({ device }) => {
    await (await device.install(counter())).launch();

    expect(device.screen).toMatchInlineSnapshot(`
      "Index
        Text "Taps 0""
    `);
    expect(device.screen).toContain('Taps 0');
    expect(device.screen).not.toContain('Taps 1');
  });

  test('of AppStorage and of the data hold their contents', async ({ device }) => {
    const app = await device.install(counter());
    await app.launch();
    app.data.writeFile('note.txt', 'milk');
    app.data.writePreferences('settings', { size: 2 });

    expect(JSON.parse(JSON.stringify([app.appStorage, app.data]))).toEqual([
      { taps: 0 },
      { files: { 'note.txt': 'milk' }, preferences: { settings: { size: 2 } } },
    ]);
  });
});

test('handles are equal only while their states are', async ({ device, onTestFinished }) => {
  const other = await createDevice();
  onTestFinished(() => other.dispose());
  const project = counter();
  const handlesOf = async (each) => {
    const app = await each.install(project);
    return [each, each.screen, each.network, app, await app.launch()];
  };
  const [first, second] = [await handlesOf(device), await handlesOf(other)];
  expect(first).toEqual(second);

  await other.network.setOnline(true);
  await other.pressHome();

  for (const [index, handle] of first.entries()) expect(handle).not.toEqual(second[index]);
});

test('under not, a name that can never occur is an error', async ({ device }) => {
  const ability = await (await device.install(fixture('notes'))).launch();

  expect(device).not.toHaveLifecycle(['EntryAbility.onDestroy']);
  expect(ability).not.toHaveLifecycle(['onBackPressed']);
  expect(device).not.toHaveInOrder([{ page: 'pages/Note' }]);
  expect(() => expect(device).not.toHaveLifecycle(['EntryAbilty.onDestroy'])).toThrow('mean EntryAbility?');
  expect(() => expect(device).not.toHaveExactLifecycle(['EntryAbility.onDestory'])).toThrow('never fail');
  expect(() => expect(ability).not.toHaveLifecycle(['onDestory'])).toThrow('never fail');
  expect(() => expect(ability).not.toHaveLifecycle(['entry.onCreate'])).toThrow('never fail');
  expect(() => expect(device).not.toHaveInOrder([{ task: 'LoadNote' }])).toThrow('mean LoadNotes?');
  expect(() => expect(device).not.toHaveInOrder([{ page: 'pages/note' }])).toThrow('mean pages/Note?');
});

describe('ability.call', () => {
  const launch = async (device) => {
    const body = `
      async after(ms, value) { await sleep(ms); await sleep(ms); return value; }
      async failAfter(ms) { await sleep(ms); throw new RangeError('too late'); }
      async untilHome() { await new Promise((resolve) => (this.left = resolve)); throw new Error('left'); }
      async ask() { await abilityAccessCtrl.createAtManager().requestPermissionsFromUser(this.context, [CAMERA]); }
      tick() { setInterval(() => {}, 1000); }
      onBackground() { this.left?.(); }`;
    const imports = `import { abilityAccessCtrl } from '@kit.AbilityKit';
      const CAMERA = 'ohos.permission.CAMERA';
      const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));`;
    const module = { requestPermissions: [{ name: 'ohos.permission.CAMERA' }] };
    const ability = await (
      await device.install(writeApp({ imports, module, abilities: { EntryAbility: body } }))
    ).launch();
    await ability.call('tick');
    return ability;
  };
  const codesOf = (device) =>
    device.diagnostics.map(({ code }) => code).filter((code) => code.startsWith('METHOD'));

  test('moves time only as far as the method needs', async ({ device }) => {
    const ability = await launch(device);

    expect(await ability.call('after', 45_000, { id: 7 })).toEqual({ id: 7 });
    expect(device.now).toBe(90_000);
    expect(codesOf(device)).toEqual([]);
  });

  test('rejects with what the method throws after a timer', async ({ device }) => {
    const ability = await launch(device);

    await expect(ability.call('failAfter', 50)).rejects.toMatchObject({
      code: 'METHOD_THREW',
      cause: { message: 'too late' },
    });
  });

  test('warns if only a later action can finish the method, and reports its rejection', async ({
    device,
  }) => {
    const ability = await launch(device);

    expect(await ability.call('untilHome')).toBeUndefined();
    expect(codesOf(device)).toEqual(['METHOD_PENDING']);
    await device.pressHome();
    expect(device.diagnostics.at(-1)).toMatchObject({
      severity: 'error',
      code: 'METHOD_THREW',
      message: expect.stringContaining('left'),
    });
  });

  test('moves no time while the method waits for a system dialog', async ({ device }) => {
    const ability = await launch(device);

    await ability.call('ask');

    expect(codesOf(device)).toEqual(['METHOD_PENDING']);
    expect(device.now).toBe(0);
  });
});

describe('failOn', () => {
  const losesRejection = () =>
    writeApp({
      abilities: { EntryAbility: `onCreate() { setTimeout(() => Promise.reject(new Error('lost')), 100); }` },
    });
  const onWarning = test.extend({ deviceOptions: { failOn: 'warning' } });
  const onError = test.extend({ deviceOptions: { failOn: 'error' } });

  onWarning('rejects the action that reported the diagnostic, once it has finished', async ({ device }) => {
    await (await device.install(losesRejection())).launch();

    await expect(device.advance(500)).rejects.toMatchObject({ kind: 'run', code: 'UNHANDLED_REJECTION' });
    expect(device.now).toBe(500);
    await device.pressHome();
  });

  onError('lets a less severe diagnostic pass', async ({ device }) => {
    await (await device.install(losesRejection())).launch();
    await device.advance(500);

    expect(device.diagnostics).toMatchObject([{ code: 'UNHANDLED_REJECTION' }]);
  });
});

describe('the expect step', () => {
  const showsAfter = (ms: number) =>
    writeApp({
      pages: {
        Index: `@Entry @Component struct Index {
          @State ready: boolean = false;
          aboutToAppear() { setTimeout(() => (this.ready = true), ${ms}); setInterval(() => {}, 100); }
          build() { Column() { if (this.ready) { Text('Ready').id('done') } else { Text('Loading') } } }
        }`,
      },
    });

  test('waits only until the component is there', async ({ device }) => {
    await (await device.install(showsAfter(4000))).launch();

    await device.step('expect Loading');
    expect(device.now).toBe(0);
    await device.step('expect Ready');
    await device.step('expect #done');
    expect(device.now).toBeGreaterThanOrEqual(4000);
    expect(device.now).toBeLessThan(4100);
  });

  test('fails after 5 seconds, and says what is there', async ({ device }) => {
    await (await device.install(showsAfter(5500))).launch();

    await expect(device.step('expect Ready')).rejects.toMatchObject({
      code: 'NOT_ON_SCREEN',
      message: expect.stringContaining('Text "Loading"'),
    });
    expect(device.now).toBe(5000);
  });
});

describe('curly quotes in a step', () => {
  const launch = async (device) => {
    const Index = `@Entry @Component struct Index {
      build() { Column() { Button('Save note').onClick(() => {}); Button('“好”').onClick(() => {}); TextInput().id('name') } }
    }`;
    await (await device.install(writeApp({ pages: { Index } }))).launch();
  };

  test.for(['click “Save note”', 'click ‘Save’'])('are named when %s fails', async (step, { device }) => {
    await launch(device);

    await expect(device.step(step)).rejects.toThrow('curly quote');
  });

  test('are a warning where they become part of a value', async ({ device }) => {
    await launch(device);

    await device.step('type name “Ann”');

    expect(device.diagnostics).toMatchObject([{ code: 'CURLY_QUOTES' }]);
  });

  test('are plain text in straight quotes, or if the screen shows them', async ({ device }) => {
    await launch(device);

    await device.step('click “好”');
    await device.step('type name "say “hi”"   # “why”');

    expect(device.diagnostics).toEqual([]);
  });
});
