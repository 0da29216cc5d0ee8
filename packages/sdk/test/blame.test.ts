import { createDevice } from 'stagesim';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeApp } from '#testing';

async function start(shape, options = {}) {
  const device = await createDevice(options);
  onTestFinished(() => device.dispose());
  const app = await device.install(writeApp(shape));
  await app.launch().catch(() => undefined);
  return device;
}

describe('a crash after a stand-in', () => {
  /** The API that is blamed when `appear` runs as the page appears, and `click` then crashes. */
  async function blamed(appear: string, click: string) {
    const Index = `import vibrator from '@ohos.vibrator'; import sensor from '@ohos.sensor';
      import batteryStats from '@ohos.thermal'; import { Api } from 'backend';
      function firstSensor() { return sensor.getSensorListSync()[0]; }
      @Entry @Component struct Index {
        names: string[] | null = null; kept: ESObject = null; @State level: number = 0;
        keep(value: ESObject) { this.kept = value; }
        async aboutToAppear() { ${appear} }
        build() { Column() { Text('level ' + this.level); Button('Go').onClick(() => { ${click} }) } }
      }`;
    const device = await start({ pages: { Index } });
    await device.screen.click('Go').catch(() => undefined);
    expect(device.events.some(({ type }) => type === 'crash')).toBe(true);
    const blame = device.diagnostics.find(({ code }) => code === 'CRASH_AFTER_STAND_IN');
    return blame && /: (\S+) is not simulated/.exec(blame.message)?.[1];
  }

  test.each([
    ['gave nothing', 'vibrator.stopVibration();', 'this.names!.length;'],
    ['gave a value that was dropped', `Api.log('shown');`, 'this.names![0].length;'],
    ['gave a value that went elsewhere', 'this.level = batteryStats.getLevel();', 'this.names!.length;'],
    ['ran just before the line', '', 'vibrator.stopVibration(); this.names!.length;'],
    [
      'has nothing to do with an error that the app throws',
      'vibrator.stopVibration();',
      `throw new Error('no');`,
    ],
  ])('is not blamed on one that %s', async (_title, appear, click) => {
    expect(await blamed(appear, click)).toBeUndefined();
  });

  const LIST = '@ohos.sensor.getSensorListSync';
  test.each([
    ['an empty array in a field', 'this.kept = sensor.getSensorListSync();', 'this.kept[0].name;', LIST],
    ['undefined through a function', 'this.keep(firstSensor());', 'this.kept.name;', LIST],
    [
      'an awaited value',
      'const all = await sensor.getSensorList(); this.kept = all[0];',
      'this.kept.name;',
      '@ohos.sensor.getSensorList',
    ],
    [
      'a value in storage',
      `AppStorage.setOrCreate('all', sensor.getSensorListSync());`,
      `AppStorage.get('all')[0].name;`,
      LIST,
    ],
    [
      'a branch not taken',
      'if (!vibrator.isHdHapticSupported()) return; this.names = [];',
      'this.names!.length;',
      '@ohos.vibrator.isHdHapticSupported',
    ],
    [
      'a callback never called',
      'sensor.on(1, (data) => { this.kept = data; });',
      'this.kept.x;',
      '@ohos.sensor.on',
    ],
    [
      'the next link of a chain',
      'await sensor.getSensorList().then((all) => { return all[0]; }).then((one) => { this.kept = one; });',
      'this.kept.name;',
      '@ohos.sensor.getSensorList',
    ],
    [
      'its second use',
      'sensor.getSensorListSync();',
      'const all = sensor.getSensorListSync(); all[0].name;',
      LIST,
    ],
    [
      'the earlier of two',
      'this.kept = sensor.getSensorListSync(); vibrator.stopVibration();',
      'this.kept[0].name;',
      LIST,
    ],
  ])('is blamed on %s', async (_title, appear, click, api) => {
    expect(await blamed(appear, click)).toBe(api);
  });
});

describe('a crash after a rejection', () => {
  async function reported(onCreate: string) {
    const heard = [];
    const device = await start(
      {
        imports: `async function load() { throw new Error('the real cause'); }`,
        abilities: { EntryAbility: `${onCreate} onForeground() { this.engine.draw(); }` },
      },
      { onEvent: (event) => heard.push(event) },
    );
    expect(heard).toEqual(device.events);
    return device.events.flatMap((event) => {
      if (event.code === 'UNHANDLED_REJECTION') return event.message.split(': ').at(-1);
      return event.type === 'crash' ? 'crash' : [];
    });
  }

  test.each([
    'async onCreate() { this.engine = await load(); }',
    'onCreate() { load().then((engine) => this.engine = engine); }',
  ])('comes after it in the trace: %s', async (onCreate) => {
    expect(await reported(onCreate)).toEqual(['the real cause', 'crash']);
  });

  test('is alone if the rejection was handled', async () => {
    expect(await reported('onCreate() { load().catch(() => {}); }')).toEqual(['crash']);
  });
});
