import { explore } from 'stagesim';
import { expect, test } from 'vitest';
import { writeApp } from '#testing';

test("a stand-in's result races like any other, whatever the name of its API", async () => {
  const path = writeApp({
    imports: `import { PiPWindow } from '@kit.ArkUI';`,
    abilities: {
      EntryAbility: `
        async onCreate() {
          await PiPWindow.create({ context: this.context });
          AppStorage.setOrCreate('state', 'ready');
        }
        onWindowStageCreate(stage) { stage.loadContent('pages/Index'); }`,
    },
    pages: {
      Index: `@Entry @Component struct Index {
        state: string = AppStorage.get('state') ?? 'not ready';
        build() { Text(this.state) }
      }`,
    },
  });

  const { findings } = await explore(async (device) => (await device.install(path)).launch(), {
    reject: false,
  });

  expect(findings).toMatchObject([{ kind: 'screen' }]);
  expect(JSON.stringify(findings[0].choices)).toContain('the answer to @ohos.PiPWindow.create');
});
