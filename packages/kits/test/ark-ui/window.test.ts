import { expect, test } from 'vitest';
import { codes, evaluate, launch, newDevice } from '../support.ts';

const imports = `import { window, display, mediaquery } from '@kit.ArkUI';`;
const withWindow = (code: string) =>
  evaluate(`const stage = this.context.windowStage, main = stage.getMainWindowSync(); ${code}`, { imports });

test('every way to the main window gives the same object', async () => {
  const { result } = await withWindow(`
    const called = await new Promise((resolve) => window.getLastWindow(this.context, (...args) => resolve(args)));
    return [called[0].code, called[1] === main, window.findWindow(main.getWindowProperties().name) === main,
      await outcome(() => window.findWindow('other')),
      await outcome(() => window.getLastWindow(this.context.getApplicationContext()))];`);
  expect(result).toEqual([0, true, true, 1300002, 1300002]);
});

test('before content is loaded there is no UIContext and no background', async () => {
  const { result } = await withWindow(
    `return [await outcome(() => main.getUIContext()), await outcome(() => main.setWindowBackgroundColor('#ffffff'))];`,
  );
  expect(result).toEqual([1300002, 1300002]);
});

test('content avoids the bars until the layout is full screen, and a hidden bar frees its area', async () => {
  const { result, device } = await withWindow(`
    const top = () => main.getWindowProperties().drawableRect.top;
    const bar = () => main.getWindowAvoidArea(window.AvoidAreaType.TYPE_SYSTEM).topRect.height;
    main.on('avoidAreaChange', ({ type, area }) => log(type, area.visible));
    const seen = [top(), bar()];
    await main.setWindowLayoutFullScreen(true);
    seen.push(top(), bar());
    await main.setSpecificSystemBarEnabled('status', false);
    return [...seen, bar()];`);
  expect(result).toEqual([108, 108, 0, 108, 0]);
  expect(device.logs).toEqual(['0 false']);
});

test('setters are read back, check their arguments, and need their permission', async () => {
  const { result, device } = await withWindow(`
    await main.setWindowKeepScreenOn(true);
    await main.setWindowSystemBarProperties({ statusBarContentColor: '#FFFFFF' });
    return [main.getWindowProperties().isKeepScreenOn, main.getWindowSystemBarProperties().statusBarContentColor,
      await outcome(() => main.setWindowBrightness(2)), await outcome(() => main.setWindowPrivacyMode(true))];`);
  expect(result).toEqual([true, '#FFFFFF', 401, 201]);
  expect(codes(device)).toEqual(['PERMISSION_MISSING']);
});

test('rotation reaches window and display listeners, and other changes do not', async () => {
  const { device } = await withWindow(`
    main.on('windowSizeChange', (size) => log('window', size));
    display.on('change', (id) => log('display', id, display.getDefaultDisplaySync().width));`);
  await device.updateConfiguration({ colorMode: 'dark' });
  await device.updateConfiguration({ direction: 'horizontal' });
  expect(device.logs).toEqual(['window {"width":2340,"height":1080}', 'display 0 2340']);
});

test('a preferred orientation rotates the display only while its window is shown', async () => {
  const device = await newDevice();
  const { ability, app } = await launch(
    device,
    `turn() { return this.context.windowStage.getMainWindowSync().setPreferredOrientation(window.Orientation.LANDSCAPE); }
     width() { return display.getDefaultDisplaySync().width; }`,
    { imports },
  );
  await ability.call('turn');
  expect(await ability.call('width')).toBe(2340);
  await device.pressHome();
  expect(await ability.call('width')).toBe(1080);
  await app.launch();
  expect(await ability.call('width')).toBe(2340);
  await app.kill();
  expect(await (await app.launch()).call('width')).toBe(1080);
});

test('windowEvent follows focus and visibility, and a destroyed window refuses calls', async () => {
  const device = await newDevice();
  const { ability } = await launch(
    device,
    `onWindowStageCreate(stage) { this.main = stage.getMainWindowSync(); this.main.on('windowEvent', (type) => log(type)); }
     async onDestroy() { log(await outcome(() => this.main.getWindowProperties())); }`,
    { imports },
  );
  await device.pressHome();
  await ability.removeFromRecents();
  expect(device.logs).toEqual(['1', '2', '3', '4', '7', '1300002']);
});

test('a sub-window is placed, shown, found and destroyed', async () => {
  const { result } = await withWindow(`
    const sub = await stage.createSubWindow('tip');
    await sub.moveWindowTo(10, 500);
    await sub.resize(300, 200);
    const isLast = async () => (await window.getLastWindow(this.context)) === sub;
    const seen = [sub.getWindowProperties().windowRect, await isLast(), await outcome(() => stage.createSubWindow('tip'))];
    await sub.showWindow();
    seen.push(await isLast(), window.findWindow('tip') === sub);
    await sub.destroyWindow();
    return [...seen, await stage.getSubWindow(), await outcome(() => sub.showWindow())];`);
  expect(result).toEqual([
    { left: 10, top: 500, width: 300, height: 200 },
    false,
    1300002,
    true,
    true,
    [],
    1300002,
  ]);
});

test('media queries are matched against a 360 by 780 vp phone', async () => {
  const expected = {
    '(320vp<=width<600vp)': true,
    '(600vp <= width)': false,
    '(width >= 1080)': true,
    'screen and (min-width: 360vp) and (max-height: 780vp)': true,
    '(orientation: landscape) or (device-type: phone)': true,
    '(orientation: landscape), (dark-mode: true)': false,
    'not screen and (round-screen: true)': true,
    'only screen and (orientation: portrait)': true,
    '(resolution > 2dppx)': true,
    '(max-aspect-ratio: 1/2)': true,
    '(widht > 1)': false,
  };
  const code = `return ${JSON.stringify(Object.keys(expected))}.map((q) => [q, mediaquery.matchMediaSync(q).matches]);`;
  const { result, device } = await evaluate(code, { imports });
  expect(result).toEqual(Object.entries(expected));
  expect(device.diagnostics).toMatchObject([
    { code: 'BAD_MEDIA_QUERY', message: expect.stringContaining('"widht"') },
  ]);
});

test('a media query listener hears the first result, then changes, until it is removed', async () => {
  const { device } = await withWindow(`
    const listener = mediaquery.matchMediaSync('(dark-mode: true)');
    listener.on('change', ({ matches }) => { log(matches, listener.matches); if (matches) listener.off('change'); });`);
  await device.updateConfiguration({ language: 'en-US' });
  await device.updateConfiguration({ colorMode: 'dark' });
  await device.updateConfiguration({ colorMode: 'light' });
  expect(device.logs).toEqual(['false false', 'true true']);
});
