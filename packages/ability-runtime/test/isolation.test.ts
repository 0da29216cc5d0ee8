import { expect, test } from 'vitest';
import { writeApp } from '#testing';
import { newDevice } from './support.ts';

test('two devices share no module state, globals, prototypes or clock', async () => {
  const project = writeApp({
    imports: 'let launches = 0;',
    abilities: {
      EntryAbility: `onCreate() {
        console.info(++launches, globalThis.mark, [].mark, UIAbility.prototype.mark, this.context.mark, Date.now());
        for (const target of [globalThis, Array.prototype, UIAbility.prototype, Object.getPrototypeOf(this.context)]) {
          target.mark = 'seen';
        }
      }`,
    },
  });
  const [first, second] = [await newDevice({ startTime: 0 }), await newDevice({ startTime: 0 })];
  await (await first.install(project)).launch();
  await first.advance(1000);
  await (await second.install(project)).launch();
  expect(second.logs).toEqual(['1 undefined undefined undefined undefined 0']);
});

test('a disposed device refuses actions and keeps its trace', async () => {
  const device = await newDevice();
  await (await device.install(writeApp())).launch();
  await device.dispose();
  await expect(device.pressHome()).rejects.toMatchObject({ code: 'DEVICE_DISPOSED' });
  expect(device.lifecycle).toContain('EntryAbility.onForeground');
});

test('a misspelt option is refused with the near name', async () => {
  await expect(newDevice({ apilevel: 12 })).rejects.toThrow('Did you mean apiLevel?');
  await expect((await newDevice()).updateConfiguration({ colorMode: 'black' })).rejects.toThrow(
    'one of dark, light',
  );
});
