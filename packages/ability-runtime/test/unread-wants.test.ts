import { expect, test } from 'vitest';
import { codesOf, installed } from './support.ts';

const READ = 'console.info(want.parameters.text);';
const withText = (text: string) => ({ abilityName: 'Main', parameters: { text } });

test('a second Want for an ability with no onNewWant is reported once', async () => {
  const { device, app } = await installed({ abilities: { Main: `onCreate(want) { ${READ} }` } });
  await app.startAbility(withText('one'));
  await app.launch();
  expect(codesOf(device)).toEqual([]);
  await app.startAbility(withText('two'));
  await app.startAbility(withText('three'));
  expect(device.diagnostics).toMatchObject([
    { code: 'WANT_UNHEARD', file: 'entry/src/main/ets/Main.ets', line: 4 },
  ]);
});

test('a cold start whose Want only onNewWant would read is reported at onNewWant', async () => {
  const Main = `onCreate(want) { console.info('no want here'); }\nonNewWant(want) { ${READ} }`;
  const { device, app } = await installed({ abilities: { Main } });
  await app.launch();
  await app.kill();
  expect(codesOf(device)).toEqual([]);
  await app.startAbility(withText('one'));
  expect(device.diagnostics).toMatchObject([
    { code: 'COLD_WANT_UNREAD', line: 5, message: expect.stringContaining('parameters.text') },
  ]);
});

test.each([
  ['onCreate reads it', `onCreate(want) { ${READ} } onNewWant(want) { ${READ} }`],
  ['onCreate keeps it', `onCreate(want) { this.want = want; } onNewWant(want) { ${READ} }`],
  [
    'onCreate takes it apart',
    `onCreate({ parameters }) { console.info(parameters); } onNewWant(want) { ${READ} }`,
  ],
  ['launchWant is used', `onForeground() { console.info(this.launchWant.uri); } onNewWant(want) { ${READ} }`],
  ['lastRequestWant is used', 'onForeground() { console.info(this.lastRequestWant.uri); }'],
  ['onNewWant only logs it', 'onNewWant(want) { console.info(JSON.stringify(want)); }'],
])('neither is reported where %s', async (_, Main) => {
  const { device, app } = await installed({ abilities: { Main } });
  await app.startAbility(withText('one'));
  await app.startAbility(withText('two'));
  expect(codesOf(device)).toEqual([]);
});

test.each([
  ['want.action', ['COLD_WANT_UNREAD']],
  ['want.uri', []],
])('an action alone, where onNewWant reads %s, gives %j', async (read, codes) => {
  const { device, app } = await installed({
    abilities: { Main: `onNewWant(want) { console.info(${read}); }` },
  });
  await app.startAbility({ abilityName: 'Main', action: 'app.open' });
  expect(codesOf(device)).toEqual(codes);
});
