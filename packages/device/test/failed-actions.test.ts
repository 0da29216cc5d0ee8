import { expect, test } from 'stagesim/vitest';
import { writeApp } from '#testing';

test('a Want that opens the chooser gives no ability until one is picked', async ({ device }) => {
  const viewer = { exported: true, skills: [{ actions: ['example.view'] }] };
  await device.install(writeApp({ abilities: { EntryAbility: '', Gallery: viewer, Editor: viewer } }));

  await expect(device.startAbility({ action: 'example.view' })).rejects.toMatchObject({
    code: 'SEVERAL_MATCHES',
    message: expect.stringContaining('com.example.app/Gallery'),
  });

  expect(await device.pick('Editor')).toMatchObject({ name: 'Editor', state: 'foreground' });
});

test('an app with no UIAbility cannot be launched', async ({ device }) => {
  const app = await device.install(writeApp({ abilities: {} }));

  await expect(app.launch()).rejects.toMatchObject({
    diagnostics: [{ code: 'NO_ABILITY', file: 'entry/src/main/module.json5' }],
  });
});

test('a slider refuses text that is no number, and keeps its value', async ({ device }) => {
  const Index = "@Entry @Component struct Index { build() { Slider({ value: 30 }).id('volume') } }";
  const app = await device.install(writeApp({ pages: { Index } }));
  await app.launch();

  await expect(device.screen.type('volume', 'loud')).rejects.toMatchObject({
    diagnostics: [{ code: 'WRONG_VALUE', remedy: 'Give it a number.' }],
  });

  expect(device.screen.find('volume').value).toBe(30);
});

test('an ability whose process has ended cannot be found or called', async ({ device }) => {
  const app = await device.install(writeApp({ abilities: { EntryAbility: 'save() {}' } }));
  const ability = await app.launch();

  await app.forceStop();

  const unavailable = expect.objectContaining({ code: 'ABILITY_UNAVAILABLE' });
  expect(() => app.ability('EntryAbility')).toThrow(unavailable);
  await expect(ability.call('save')).rejects.toEqual(unavailable);
});
