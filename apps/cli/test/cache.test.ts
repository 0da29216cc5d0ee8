import { spawn } from 'node:child_process';
import {
  cpSync,
  readdirSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { createDevice } from 'stagesim';
import { describe, expect, test } from 'vitest';
import { writeApp, writeFiles } from '#testing';
import { fieldOf, finish, root as repository, stagesim } from './command.ts';

const MAIN = 'entry/src/main';

/** Logs one word from each kind of input, and crashes on a click. */
const sample = () =>
  writeApp({
    bundleName: 'com.example.old',
    imports: `import { BUNDLE_NAME } from 'BuildProfile'; console.info(BUNDLE_NAME);`,
    pages: {
      Index: `@Entry @Component struct Index {
        aboutToAppear() {
          console.info('source old');
          console.info(getContext(this).resourceManager.getStringByNameSync('word'));
        }
        build() { Button('crash').onClick(() => { throw new Error('clicked'); }) }
      }`,
    },
    main: { 'resources/base/element/string.json': { string: [{ name: 'word', value: 'resource old' }] } },
  });

const using = (cache: string) => ({ env: { ...process.env, STAGESIM_CACHE_DIR: cache } });
const runWith = (cache: string, root: string) =>
  stagesim(['run', root, '--json', '--do', 'click crash'], using(cache));
const entriesOf = (cache: string) => readdirSync(cache).map((name) => join(cache, name));

/** Keeps the file's size and its date, as some tools that restore files do. */
function editQuietly(file: string, from: string, to: string) {
  writeFileSync(file, readFileSync(file, 'latin1').replace(from, to), 'latin1');
  utimesSync(file, 1, 1);
}

test('parallel runs share an empty cache, agree, and leave no draft behind', async () => {
  const [root, cache] = [sample(), writeFiles({})];
  const [first, ...others] = await Promise.all([1, 2, 3].map(() => runWith(cache, root)));
  expect(fieldOf(first.stdout, 'crash', 'line')).toEqual([6]);
  expect([...others, await runWith(cache, root)]).toEqual([first, first, first]);
  expect(readdirSync(cache).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('a cache that is cut short, corrupted or unwritable changes no output', async () => {
  const [root, cache] = [sample(), writeFiles({})];
  const clean = await runWith(cache, root);
  expect(fieldOf(clean.stdout, 'crash', 'line')).toEqual([6]);
  const flipped = (index: (length: number) => number) => (bytes: Buffer) =>
    bytes.map((byte, at) => (at === index(bytes.length) ? byte ^ 1 : byte));
  const damages = [
    (bytes: Buffer) => bytes.subarray(0, bytes.length >> 1),
    flipped((length) => length >> 1),
    flipped((length) => length - 1),
  ];
  for (const damage of damages) {
    for (const file of entriesOf(cache)) writeFileSync(file, damage(readFileSync(file)));
    expect(await runWith(cache, root)).toEqual(clean);
  }
  expect(await runWith(join(writeFiles({ file: '' }), 'file', 'cache'), root)).toEqual(clean);
});

describe('an edit that keeps size and date shows', () => {
  const INPUTS = [
    'AppScope/app.json5',
    `${MAIN}/ets/pages/Index.ets`,
    `${MAIN}/resources/base/element/string.json`,
  ];

  async function logsOfCommand(root: string) {
    return fieldOf((await stagesim(['run', root, '--json'])).stdout, 'log', 'message');
  }
  async function logsOfDevice(root: string) {
    const device = await createDevice();
    await (await device.install(root)).launch();
    await device.dispose();
    return device.logs;
  }

  test.for([
    ['in the next run', logsOfCommand],
    ['on the next device of the same process', logsOfDevice],
  ] as const)('%s, for a manifest, a source and a resource', async ([, logsOf]) => {
    const root = sample();
    const expected = ['com.example.old', 'source old', 'resource old'];
    for (const file of INPUTS) utimesSync(join(root, file), 1, 1);
    expect(await logsOf(root)).toEqual(expected);
    for (const [index, file] of INPUTS.entries()) {
      const before = expected[index];
      expected[index] = before.replace('old', 'new');
      editQuietly(join(root, file), before, expected[index]);
      expect(await logsOf(root)).toEqual(expected);
    }
  });
});

test('a copy of this version reuses a compiled project, and a changed one does not', async () => {
  const [root, cache, copy] = [sample(), writeFiles({}), writeFiles({})];
  for (const name of ['dist', 'package.json'])
    cpSync(join(repository, name), join(copy, name), { recursive: true });
  symlinkSync(realpathSync(join(repository, 'node_modules')), join(copy, 'node_modules'), 'junction');
  const programsAfterRun = async (installation: string) => {
    const child = spawn(process.execPath, [join(installation, 'dist/cli.js'), 'run', root], using(cache));
    expect((await finish(child)).status).toBe(0);
    return entriesOf(cache).filter((file) => file.endsWith('.program')).length;
  };
  expect([await programsAfterRun(repository), await programsAfterRun(copy)]).toEqual([1, 1]);

  const bundle = entriesOf(join(copy, 'dist')).find((file) => /bundle-\w+\.js$/.test(file));
  editQuietly(bundle, 'var ', 'var\t');
  expect(await programsAfterRun(copy)).toBe(2);
});
