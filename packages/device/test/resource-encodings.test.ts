import { createDevice } from 'stagesim';
import { expect, onTestFinished, test } from 'vitest';
import { writeApp } from '#testing';

const STRINGS = 'entry/src/main/resources/base/element/string.json';
const PROFILE = 'entry/src/main/resources/base/profile/settings.json';

async function launch(value: string, encoding: BufferEncoding) {
  const device = await createDevice();
  onTestFinished(() => device.dispose());
  const root = writeApp({
    abilities: {
      EntryAbility: `title() { return this.context.resourceManager.getStringByNameSync('title'); }`,
    },
    files: {
      [STRINGS]: Buffer.from(`{ "string": [\n{ "name": "title", "value": "${value}" }] }`, encoding),
      [PROFILE]: Buffer.from(`{\n"title": "${value}" }`, encoding),
    },
  });
  const title = await (await (await device.install(root)).launch()).call('title');
  return { title, diagnostics: device.diagnostics };
}

// All but the first are valid UTF-8 too.
test.each([
  ['中文', '\xd6\xd0\xce\xc4'],
  ['目录', '\xc4\xbf\xc2\xbc'],
  ['系统', '\xcf\xb5\xcd\xb3'],
  ['状态', '\xd7\xb4\xcc\xac'],
  ['图片', '\xcd\xbc\xc6\xac'],
  ['一', '\xd2\xbb'],
])('%s in GBK is read, and the guess is announced for a resource file and a profile', async (text, bytes) => {
  const { title, diagnostics } = await launch(bytes, 'latin1');
  expect(title).toBe(text);
  expect(diagnostics).toMatchObject(
    [STRINGS, PROFILE].map((file) => ({ code: 'ENCODING_GUESSED', file, line: 2 })),
  );
});

test.each(['目录', 'café', '20 °C ± 1', '© ¥ ½', 'да', 'μs', '5 kΩ', 'žena', 'ı', 'שם', 'عدد', 'nǚ'])(
  '%s in UTF-8 is no guess',
  async (text) => {
    expect(await launch(text, 'utf8')).toEqual({ title: text, diagnostics: [] });
  },
);
