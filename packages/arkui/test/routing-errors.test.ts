import { describe, expect, test } from 'vitest';
import { writeApp } from '#testing';
import { buttons, entry, newDevice, open } from './support.ts';

const IMPORTS = "import { ComponentContent, promptAction, router } from '@kit.ArkUI';";
const HELLO = entry('', "Text('hello')");
/** Logs what a call gives, throws or rejects with. */
const attempt = (call: string) => `try {
  const result = ${call};
  if (result instanceof Promise) result.catch((error) => console.info('rejects ' + JSON.stringify(error.code)));
  else console.info('gives ' + JSON.stringify(result));
} catch (error) { console.info('throws ' + JSON.stringify(error.code)); }`;
const inOnCreate = (code: string) => ({
  imports: IMPORTS,
  pages: { Index: HELLO },
  abilities: {
    EntryAbility: `onCreate() { ${code} } onWindowStageCreate(stage) { stage.loadContent('pages/Index'); }`,
  },
});

describe('before there is content', () => {
  test('a router call crashes the launch', async () => {
    const device = await newDevice();
    const app = await device.install(writeApp(inOnCreate('router.getState();')));
    await expect(app.launch()).rejects.toThrow('UI execution context not found');
  });

  test('all router calls but push and replace throw at once, and prompts throw nothing', async () => {
    const throwing = [
      ...['back()', 'clear()', 'getLength()', 'getState()', 'getParams()', 'getStateByIndex(1)'],
      ...["getStateByUrl('a')", "showAlertBeforeBackPage({ message: 'a' })", 'hideAlertBeforeBackPage()'],
      ...["pushUrl({ url: 'a' })", "replaceUrl({ url: 'a' }, () => {})", "pushNamedRoute({ name: 'a' })"],
    ].map((call) => `router.${call}`);
    const quiet = [
      ...["router.push({ url: 'a' })", "router.replace({ url: 'a' })"],
      ...["promptAction.showToast({ message: 'a' })", "promptAction.showDialog({ message: 'a' }, () => {})"],
    ];
    const { newLogs } = await open(HELLO, inOnCreate([...throwing, ...quiet].map(attempt).join('\n')));
    expect(newLogs()).toEqual([
      ...throwing.map(() => 'throws "100001"'),
      ...quiet.map(() => 'gives undefined'),
    ]);
  });
});

test.each([
  ["router.pushUrl({ url: 'pages/Gone' })", ['rejects "100002"'], ['PAGE_NOT_FOUND']],
  ["router.pushUrl({ url: '' })", [], ['PAGE_NOT_FOUND']],
  ["router.pushUrl('pages/Index')", ['throws "401"'], []],
  ["router.pushUrl({ url: 'pages/Index' }, undefined)", ['throws "401"'], []],
  ["context.getRouter().pushUrl({ url: 'pages/Index' }, undefined)", [], []],
  ["(router.push({ url: 'pages/Index' }, router.RouterMode.Single), router.getLength())", ['gives "1"'], []],
  ["(router.push({ url: 'pages/Index', params: 'text' }), router.getParams())", ['gives undefined'], []],
  ['[router.getState().params, router.getStateByIndex(1).params]', ['gives [null,{}]'], []],
  ["router.back({ url: 'pages/Gone' })", ['gives undefined'], ['BACK_TARGET_NOT_FOUND']],
  ["(router.push({ url: 'pages/Index' }), router.back({ url: 'pages/Index' }))", ['gives undefined'], []],
  ['promptAction.showToast({ message: 7 })', ['throws "401"'], []],
  ["promptAction.showToast({ message: new Error('offline') })", ['throws "100001"'], []],
  ['promptAction.openToast({})', ['throws "401"'], []],
  ['promptAction.closeToast(8)', ['throws "103401"'], []],
  ["promptAction.showActionMenu({ title: 'Pick' })", ['throws "401"'], []],
  ["promptAction.showDialog({ buttons: [{ text: '', color: '#000000' }] })", ['throws "401"'], []],
  ["promptAction.showDialog({ buttons: [{ text: 'OK' }] })", [], ['BUTTON_WITHOUT_COLOR']],
  ["promptAction.showDialog({ buttons: [{ text: 'OK', color: '#000000' }] })", [], []],
  ['context.closeBindSheet(new ComponentContent(context, wrapBuilder(() => {})))', ['rejects 120003'], []],
])('%s logs %j', async (call, logs, expected) => {
  const go = `const context = this.getUIContext(); ${attempt(call)}`;
  const { screen, newLogs, codes } = await open(`${IMPORTS}\n${entry('', buttons({ go }))}`);
  await screen.click('go');
  expect([newLogs(), codes()]).toEqual([logs, expected]);
});

describe('Navigation', () => {
  const navigation = (actions: Record<string, string>) =>
    entry(
      `stack = new NavPathStack();
      @Builder destinations(name: string) {
        if (name === 'list') { NavDestination() { Text('list'); NavDestination() { Text('inner') } } }
        else if (name === 'second') { Column() { Text('first'); NavDestination() { Text('second') } } }
      }`,
      `${buttons(actions)}
      Navigation(this.stack) { NavDestination() { Text('home') } }.navDestination(this.destinations)`,
    );

  test('a NavDestination outside the stack is a plain container', async () => {
    const { screen, codes } = await open(navigation({ go: "this.stack.pushPathByName('list', null)" }));
    expect(screen.texts).toEqual(['home']);
    await screen.click('go');
    expect([screen.texts, codes()]).toEqual([['list', 'inner'], []]);
  });

  test('a failed replaceDestination brings back what it replaced', async () => {
    const { screen, newLogs } = await open(
      navigation({
        go: "this.stack.pushPathByName('list', null)",
        replace: attempt("this.stack.replaceDestination({ name: 'gone' })"),
      }),
    );
    for (const id of ['go', 'replace']) await screen.click(id);
    expect([screen.texts, newLogs()]).toEqual([['list', 'inner'], ['rejects 100006']]);
  });

  test('getPathStack gives copies, and setPathStack knows them by their id', async () => {
    const { device, screen, newLogs } = await open(
      navigation({
        go: "this.stack.pushPathByName('list', 1)",
        set: `const [copy] = this.stack.getPathStack(); copy.param = 2;
          console.info(this.stack.getParamByIndex(0));
          this.stack.setPathStack([copy]);
          console.info(this.stack.getParamByIndex(0));`,
      }),
    );
    for (const id of ['go', 'set']) await screen.click(id);
    expect(newLogs()).toEqual(['1', '2']);
    expect(device.events.filter(({ type }) => type === 'destination')).toHaveLength(1);
  });

  test('a NavDestination is found only among first children', async () => {
    const { screen, newLogs } = await open(
      navigation({ go: attempt("this.stack.pushDestination({ name: 'second' })") }),
    );
    await screen.click('go');
    expect(newLogs()).toEqual(['rejects 100006']);
  });

  test('a route that is missing may come from a build plugin', async () => {
    const { device, screen } = await open(navigation({ go: "this.stack.pushPathByName('basket', null)" }));
    await screen.click('go');
    expect(device.diagnostics).toMatchObject([
      { code: 'DESTINATION_NOT_FOUND', line: 8, remedy: expect.stringMatching(/build plugin.*built HAP/) },
    ]);
  });
});
