import { createDevice } from 'stagesim';
import { expect, onTestFinished, test } from 'vitest';
import { writeApp } from '#testing';

const file = 'entry/src/main/ets/Table.ets';

async function launch(source: string) {
  const device = await createDevice({ limits: { taskMs: 1500 } });
  onTestFinished(() => device.dispose());
  const project = writeApp({ imports: `import './Table';`, files: { [file]: source } });
  await (await device.install(project)).launch().catch(() => undefined);
  return device;
}

test.each([
  ['a loop names its line', 'export let n = 0;\nwhile (n >= 0) n = 1;', 2],
  ['a regular expression names its file', `export {};\n/(a+)+b/.test('a'.repeat(99));`, 1],
  ['a loop after an await names its line', 'export {};\n(async () => { await 0;\nfor (;;) {} })();', 3],
])('at the top level of a file, %s', async (_, source, line) => {
  expect((await launch(source)).crashes).toMatchObject([{ name: 'AppFreeze', file, line }]);
});

test('the checks in loops change no text, no result and no column', async () => {
  const device = await launch(`export const seen = [\`
    while (a) {
    for (;;) {\`];
    for (const [found] of 'a; b'.matchAll(/a; /g)) seen.push(found);
    outer: for (let text = '; '; text; text = '') for (;;) continue outer;
    for (const n of [1]) switch (n) { case 1: seen.push(n); }
    console.info(JSON.stringify(seen));
while (seen) throw new Error('here');`);
  const message = JSON.stringify(['\n    while (a) {\n    for (;;) {', 'a; ', 1]);
  expect(device.events).toContainEqual(expect.objectContaining({ type: 'log', message }));
  expect(device.crashes).toMatchObject([{ file, line: 8, column: 20 }]);
});
