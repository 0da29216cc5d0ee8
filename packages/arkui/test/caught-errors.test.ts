import { expect, test } from 'stagesim/vitest';
import { writeApp } from '#testing';

test.for([
  ['info', 'try { router.getLength(); } catch {}'],
  ['warning', 'router.getLength();'],
])('a router call with no content is %s in: %s', async ([severity, code], { device }) => {
  const abilities = { EntryAbility: `async onCreate() { ${code} }` };
  const app = await device.install(writeApp({ imports: `import { router } from '@kit.ArkUI';`, abilities }));

  await app.launch();

  expect(device.diagnostics.filter(({ code }) => code === 'NO_UI_CONTEXT')).toMatchObject([{ severity }]);
});
