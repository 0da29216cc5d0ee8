import { createDevice } from 'stagesim';
import { expect, onTestFinished, test } from 'vitest';
import { writeApp } from '#testing';

const Index = `import { deviceInfo } from '@kit.BasicServicesKit'; import { taskpool, util } from '@kit.ArkTS';
  import { startupManager } from '@kit.AbilityKit'; import vibrator from '@ohos.vibrator';
  @Concurrent function decode() { return typeof new util.StringDecoder(); }
  @Entry @Component struct Index {
    aboutToAppear() {
      getContext(this).getApplicationContext().setSupportedProcessCache(false);
      for (const turn of [1, 2]) vibrator.isHdHapticSupported();
      typeof startupManager;
      taskpool.execute(decode);
      if (deviceInfo.sdkApiVersion >= 12) new taskpool.LongTask(decode);
      getContext(this).getApplicationContext().setColorMode(0);
    }
    build() { Text('a').fontSize(9).lineSpacing(undefined) }
  }`;

async function warningsAt(apiLevel: number | undefined) {
  const device = await createDevice({ apiLevel });
  onTestFinished(() => device.dispose());
  await (await device.install(writeApp({ api: 11, pages: { Index } }))).launch();
  return device.diagnostics
    .filter(({ code }) => code === 'API_TOO_NEW')
    .map(({ line, message }) => `${line} ${message.split(',')[0]}`);
}

test('an API that is newer than the device gets one warning, at its line', async () => {
  expect(await warningsAt(11)).toEqual([
    expect.stringMatching(/^6 .*ApplicationContext.setSupportedProcessCache came with API 12$/),
    '7 @ohos.vibrator.isHdHapticSupported came with API 12',
    '8 @ohos.app.appstartup.startupManager came with API 12',
    '13 Text.lineSpacing came with API 12',
    '3 @ohos.util.StringDecoder came with API 12',
  ]);
});

test.each([12, undefined])('there is no warning if the level is %s', async (apiLevel) => {
  expect(await warningsAt(apiLevel)).toEqual([]);
});
