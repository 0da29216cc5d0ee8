import { describe, expect, test } from 'vitest';
import { writeApp } from '#testing';
import { buttons, entry, newDevice, open } from './support.ts';

const HELLO = entry('', "Text('hello')");
const withAbility = (body: string) => ({ abilities: { EntryAbility: body } });
const onStage = (code: string) => withAbility(`onWindowStageCreate(stage) { ${code} }`);

describe('a first page that does not exist', () => {
  test.each(["loadContent('pages/Home', () => {})", "loadContentByName('home')"])(
    'is an error after %s, and the ability goes on',
    async (call) => {
      const { device } = await open(HELLO, onStage(`stage.${call};`));
      expect(device.foreground?.name).toBe('EntryAbility');
      expect(device.diagnostics).toMatchObject([
        { code: 'PAGE_NOT_FOUND', severity: 'error', file: 'entry/src/main/ets/EntryAbility.ets', line: 4 },
      ]);
    },
  );

  test('is only a warning if the app falls back on another', async () => {
    const { device, screen } = await open(
      HELLO,
      onStage("stage.loadContent('pages/Home').catch(() => stage.loadContent('pages/Index'));"),
    );
    expect(screen.texts).toEqual(['hello']);
    expect(device.diagnostics).toMatchObject([{ code: 'PAGE_NOT_FOUND', severity: 'warning' }]);
  });

  test('is reported even if the app crashes over it', async () => {
    const device = await newDevice();
    const shape = onStage("stage.loadContent('pages/Home', (error) => { throw error; });");
    const app = await device.install(writeApp({ ...shape, pages: { Index: HELLO } }));
    await app.launch().catch(() => undefined);
    expect(device.diagnostics).toContainEqual(expect.objectContaining({ code: 'PAGE_NOT_FOUND' }));
  });
});

describe('a first page with nothing on it', () => {
  test('names the component that is a stand-in, once', async () => {
    const { device, app } = await open(`import { Shell } from '@kit.AbsentKit';\n${entry('', 'Shell()')}`);
    await device.pressHome();
    await app.launch();
    expect(device.diagnostics).toMatchObject([
      {
        code: 'BLANK_PAGE',
        severity: 'warning',
        line: 5,
        message: expect.stringContaining('AbsentKit.Shell'),
      },
    ]);
  });

  test('names the stand-in that gave it no data', async () => {
    const members =
      '@State ready: boolean = false; aboutToAppear() { sdk.onReady(() => { this.ready = true; }); }';
    const page = entry(members, "if (this.ready) { Text('hello') }");
    const { device } = await open(`import { sdk } from '@kit.AbsentKit';\n${page}`);
    expect(device.diagnostics).toMatchObject([
      { code: 'BLANK_PAGE', message: expect.stringContaining('AbsentKit.sdk') },
    ]);
  });

  test('is reported in spite of a timer that never stops', async () => {
    const { device, codes } = await open(
      entry('aboutToAppear() { setInterval(() => {}, 300); }', "Text('')"),
    );
    await device.runTimers();
    expect(codes()).toEqual(['BLANK_PAGE']);
  });

  test.each([
    'setTimeout(() => setTimeout(fill, 2000), 3000)',
    'Promise.resolve().then(fill)',
    'taskpool.execute(compute).then(fill)',
    "this.stack.pushPathByName('next', null)",
    "setTimeout(() => router.replaceUrl({ url: 'pages/Next' }), 1500)",
    "AlertDialog.show({ message: 'hello' })",
  ])('is not reported if %s fills it', async (code) => {
    const page = `import { router } from '@kit.ArkUI'; import { taskpool } from '@kit.ArkTS';
      @Concurrent function compute() { return 1; }
      ${entry(
        `@State ready: boolean = false; stack = new NavPathStack();
        aboutToAppear() { const fill = () => { this.ready = true; }; ${code}; }
        @Builder next() { NavDestination() { Text('hello') } }`,
        "Navigation(this.stack) { if (this.ready) { Text('hello') } }.navDestination(this.next)",
      )}`;
    const { device, screen, codes } = await open(page, { pages: { Next: HELLO } });
    await device.runTimers();
    expect([screen.texts, codes()]).toEqual([['hello'], []]);
  });

  test('is not reported if it shows only a picture', async () => {
    expect((await open(entry('', "Image('logo.png')"))).codes()).toEqual([]);
  });
});

describe('an ability that loads no content', () => {
  test('is a warning', async () => {
    const { device } = await open(HELLO, onStage("if (this.signedIn) stage.loadContent('pages/Index');"));
    expect(device.diagnostics).toMatchObject([{ code: 'NO_CONTENT_LOADED', severity: 'warning' }]);
  });

  test.each(["setTimeout(() => stage.loadContent('pages/Index'), 2000);", 'this.context.terminateSelf();'])(
    'is not reported after %s',
    async (code) => {
      const { device, codes } = await open(HELLO, onStage(code));
      await device.runTimers();
      expect(codes()).toEqual([]);
    },
  );

  test.each([
    ["stage.loadContent('pages/Index')", []],
    ['undefined', ['NO_CONTENT_LOADED']],
  ])('is judged after the permission dialog, which leads to %s', async (next, expected) => {
    const ask =
      "abilityAccessCtrl.createAtManager().requestPermissionsFromUser(this.context, ['ohos.permission.CAMERA'])";
    const { device, codes } = await open(HELLO, {
      ...onStage(`${ask}.then(() => ${next});`),
      imports: "import { abilityAccessCtrl } from '@kit.AbilityKit';",
      module: { requestPermissions: [{ name: 'ohos.permission.CAMERA' }] },
    });
    await device.runTimers();
    expect(codes()).toEqual([]);
    await device.step('allow');
    expect(codes()).toEqual(expected);
  });
});

describe('content that is loaded again', () => {
  const page = entry(
    '@State count: number = 0;',
    `Text(\`count \${this.count}\`)\n${buttons({
      add: 'this.count += 1',
      push: "this.getUIContext().getRouter().pushUrl({ url: 'pages/Index' })",
      size: 'console.info(this.getUIContext().getRouter().getLength())',
      kept: 'try { globalThis.kept.getRouter().getLength(); } catch (error) { console.info(error.code); }',
      load: "globalThis.stage.loadContent('pages/Index')",
      loadMissing: "globalThis.stage.loadContent('pages/Gone', () => {})",
    })}`,
  );
  const ability = (onNewWant: string) =>
    withAbility(`onNewWant() { ${onNewWant} }
      onWindowStageCreate(stage) {
        globalThis.stage = stage;
        stage.loadContent('pages/Index', () => { globalThis.kept = stage.getMainWindowSync().getUIContext(); });
      }`);

  test('in onNewWant loses the stack, the state and the UIContext, with a warning', async () => {
    const { device, app, screen, newLogs, codes } = await open(
      page,
      ability("globalThis.stage.loadContent('pages/Index');"),
    );
    for (const id of ['push', 'add']) await screen.click(id);
    await app.startAbility({ abilityName: 'EntryAbility' });
    expect(device.diagnostics).toMatchObject([{ code: 'CONTENT_LOADED_AGAIN', line: 4 }]);
    for (const id of ['size', 'kept']) await screen.click(id);
    expect([screen.texts, newLogs()]).toEqual([['count 0'], ['1', '100001']]);
    expect(codes()).toEqual(['CONTENT_LOADED_AGAIN', 'STALE_UI_CONTEXT']);
  });

  test('on a later click gets no warning', async () => {
    const { app, screen, codes } = await open(page, ability(''));
    await app.startAbility({ abilityName: 'EntryAbility' });
    for (const id of ['kept', 'load']) await screen.click(id);
    expect(codes()).toEqual([]);
  });

  test('from a page that does not exist leaves the window blank', async () => {
    const { device, screen } = await open(page, ability(''));
    await screen.click('loadMissing');
    expect(screen.page).toBeUndefined();
    expect(device.diagnostics).toMatchObject([{ code: 'PAGE_NOT_FOUND', severity: 'error' }]);
  });
});
