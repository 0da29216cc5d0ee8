import { describe, expect, test } from 'vitest';
import { writeApp } from '#testing';
import { loadProject, type ResourceIndex, type ResourceType, resourcesOf } from '../src/index.ts';
import { moduleFiles, moduleOf } from './support.ts';

const ENTRY = 'entry/src/main/resources';

function indexOf(files: object, name = 'entry') {
  const project = loadProject(writeApp({ files: { ...files } }));
  return resourcesOf(project, moduleOf(project, name));
}

const strings = (values: Record<string, string>) => ({
  string: Object.entries(values).map(([name, value]) => ({ name, value })),
});

const valuesOf = (index: ResourceIndex, type: ResourceType, name: string) =>
  Object.fromEntries(
    index.find(type, name)?.variants.map(({ qualifier, value }) => [qualifier, value]) ?? [],
  );

test.each([
  ['string', 'Notes', 'Notes'],
  ['color', '#FF0000', '#FF0000'],
  ['float', '12.5vp', '12.5vp'],
  ['integer', 0, 0],
  ['boolean', false, false],
  ['boolean', '$boolean:other', '$boolean:other'],
  ['intarray', [0, '$integer:size'], [0, '$integer:size']],
  ['strarray', [{ value: 'a' }, { value: '' }], ['a', '']],
  ['plural', [{ quantity: 'one', value: '%d note' }], { one: '%d note' }],
  ['pattern', [{ name: 'width', value: '10vp' }], { width: '10vp' }],
] as const)('a %s written as %j is read from a file of any name', (type, value, expected) => {
  const index = indexOf({ [`${ENTRY}/base/element/any.json`]: { [type]: [{ name: 'x', value }] } });
  expect(valuesOf(index, type, 'x')).toEqual({ base: expected });
  expect(index.problems()).toEqual([]);
});

test('media and profiles are named after their files, under each qualifier', () => {
  const index = indexOf({
    [`${ENTRY}/base/media/icon.png`]: '',
    [`${ENTRY}/base/media/Thumbs.db`]: '',
    [`${ENTRY}/dark/media/icon.svg`]: '',
    [`${ENTRY}/rawfile/media/song.mp3`]: '',
  });
  expect(valuesOf(index, 'media', 'icon')).toEqual({
    base: `${ENTRY}/base/media/icon.png`,
    dark: `${ENTRY}/dark/media/icon.svg`,
  });
  expect(index.names('media')).toEqual(['icon']);
  expect(index.names('profile')).toEqual(['main_pages']);
});

describe('with libraries', () => {
  const base = (dir: string) => `${dir}/src/main/resources/base/element/string.json`;
  const files = {
    'entry/oh-package.json5': {
      dependencies: { first: '../first', second: '../second', hsp: '../hsp', kit: '1.0.0' },
    },
    ...moduleFiles('first', 'har'),
    ...moduleFiles('second', 'har'),
    ...moduleFiles('hsp', 'shared'),
    ...moduleFiles('entry/oh_modules/kit', 'har'),
    'AppScope/resources/base/element/string.json': strings({ a: 'app' }),
    [base('entry')]: strings({ a: 'entry', b: 'entry' }),
    [base('first')]: strings({ b: 'first', c: 'first' }),
    [base('second')]: strings({ c: 'second', d: 'second' }),
    [base('entry/oh_modules/kit')]: strings({ e: 'kit' }),
    [base('hsp')]: strings({ f: 'hsp' }),
    'second/src/main/resources/zh_CN/element/string.json': strings({ a: '二' }),
  };

  test('AppScope wins, then the module, then its HARs in order, for each qualifier', () => {
    const index = indexOf(files);
    expect(index.names('string').map((name) => valuesOf(index, 'string', name))).toEqual([
      { base: 'app', zh_CN: '二' },
      { base: 'entry' },
      { base: 'first' },
      { base: 'second' },
      { base: 'kit' },
    ]);
    expect(index.problems()).toEqual([]);
  });

  test('an HSP keeps its own', () => {
    expect(indexOf(files, 'hsp').names('string')).toEqual(['a', 'f']);
  });

  test("an id leads back to its resource, and is the same in the HAR's own index", () => {
    const index = indexOf(files);
    const id = indexOf(files, 'second').find('string', 'd')?.id ?? 0;
    expect(index.byId(id)).toMatchObject({ type: 'string', name: 'd' });
    expect([0, -1, 0.5, Number.NaN, 0x07800000].map((other) => index.byId(other))).toEqual(
      Array(5).fill(undefined),
    );
  });
});

test('ids are distinct and in the range of an app, even among many names', () => {
  const many = Object.fromEntries(Array.from({ length: 20_000 }, (_, n) => [`name_${n.toString(36)}`, '']));
  const index = indexOf({ [`${ENTRY}/base/element/string.json`]: strings(many) });
  const ids = index.names('string').map((name) => index.find('string', name)?.id ?? 0);
  expect(new Set(ids).size).toBe(20_000);
  expect(ids.filter((id) => id < 0x01000000 || id >= 0x07000000)).toEqual([]);
});

test('raw files are merged, case-sensitive and confined to their folder', () => {
  const index = indexOf({
    [`${ENTRY}/rawfile/web/index.html`]: '',
    'AppScope/resources/rawfile/web/app.js': '',
  });
  expect(index.rawFile('web/index.html')).toBe(`${ENTRY}/rawfile/web/index.html`);
  expect([index.rawFolder(''), index.rawFolder('web/')]).toEqual([['web'], ['app.js', 'index.html']]);
  for (const path of ['web', 'WEB/index.html', '../../module.json5', '..\\..\\module.json5']) {
    expect(index.rawFile(path)).toBeUndefined();
  }
  expect(index.rawFolder('..')).toBeUndefined();
});

test('broken files and entries are reported, and the rest is usable', () => {
  const index = indexOf({
    [`${ENTRY}/base/element/a.json`]: '{ "color": [',
    [`${ENTRY}/base/element/b.json`]: { string: [{ name: 'kept', value: 'first' }, { name: 'bare' }] },
    [`${ENTRY}/base/element/c.json`]: { ...strings({ kept: 'second' }), colour: [] },
  });
  expect(index.names('string')).toEqual(['kept']);
  expect(index.problems()).toMatchObject([
    { code: 'MANIFEST_SYNTAX', file: `${ENTRY}/base/element/a.json` },
    { code: 'MANIFEST_INVALID', line: 7 },
    { code: 'DUPLICATE_RESOURCE', file: `${ENTRY}/base/element/c.json`, line: 3 },
    { code: 'UNKNOWN_RESOURCE_TYPE', remedy: expect.stringContaining('"color"') },
  ]);
});
