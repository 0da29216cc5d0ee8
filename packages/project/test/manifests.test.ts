import { describe, expect, test } from 'vitest';
import { writeApp, writeFiles } from '#testing';
import { loadProject } from '../src/index.ts';
import { codes, errorsOf, MANIFEST, moduleOf, names } from './support.ts';

const abilityWith = (fields: object) =>
  moduleOf(loadProject(writeApp({ abilities: { Home: '', Other: { ...fields } } }))).abilities[1];

describe('an ability', () => {
  test('has the defaults of a device, and is not exported even with skills', () => {
    expect(abilityWith({ skills: [{ uris: [{ scheme: 'notes', port: 80 }] }] })).toMatchObject({
      srcEntry: 'entry/src/main/ets/Other.ets',
      launchType: 'singleton',
      exported: false,
      continuable: false,
      removeMissionAfterTerminate: false,
      orientation: 'unspecified',
      skills: [{ actions: [], domainVerify: false, uris: [{ scheme: 'notes', host: '', port: '80' }] }],
    });
  });

  test.each([
    [{ launchType: 'standard' }, { launchType: 'multiton' }],
    [{ launchType: 'specified' }, { launchType: 'specified' }],
    [{ visible: true }, { exported: true }],
    [{ visible: true, exported: false }, { exported: false }],
    [{ srcEntry: undefined, srcEntrance: './ets/Home.ets' }, { srcEntry: 'entry/src/main/ets/Home.ets' }],
    [{ srcEntrance: './ets/Gone.ets' }, { srcEntry: 'entry/src/main/ets/Other.ets' }],
    [{ fromTheFuture: [1] }, { raw: { fromTheFuture: [1] } }],
  ])('written with %j is %j', (written, expected) => {
    expect(abilityWith(written)).toMatchObject(expected);
  });

  test.each(['multition', 'constructor'])(
    'with the launch type %s is a singleton, with a warning',
    (launchType) => {
      const project = loadProject(writeApp({ abilities: { Home: { launchType } } }));
      expect(moduleOf(project).abilities[0].launchType).toBe('singleton');
      expect(codes(project.warnings)).toEqual(['UNKNOWN_VALUE']);
    },
  );
});

test.each([
  ['Second', 'Second', []],
  ['second', 'Second', ['UNKNOWN_MAIN_ELEMENT']],
  ['Renamed', 'Home', ['UNKNOWN_MAIN_ELEMENT']],
  [undefined, 'Home', []],
])('mainElement %s means %s', (mainElement, expected, warnings) => {
  const project = loadProject(writeApp({ abilities: { Home: '', Second: '' }, module: { mainElement } }));
  expect(moduleOf(project).mainElement).toBe(expected);
  expect(codes(project.warnings)).toEqual(warnings);
});

test('a project in the legacy spelling needs no build profile', () => {
  const project = loadProject(
    writeFiles({
      'AppScope/app.json': { app: { bundleName: 'com.example.old', minAPIVersion: 9, targetAPIVersion: 10 } },
      'entry/src/main/module.json': {
        module: { name: 'entry', type: 'entry', srcEntrance: './ets/Stage.ts' },
      },
      'entry/src/main/ets/Stage.ts': '',
    }),
  );
  expect(project.app.bundleName).toBe('com.example.old');
  expect(project.product).toMatchObject({ compatibleSdkVersion: 9, targetSdkVersion: 10 });
  expect(moduleOf(project).srcEntry).toBe('entry/src/main/ets/Stage.ts');
  expect(codes(project.warnings)).toEqual(['NO_BUILD_PROFILE']);
});

test('pages, routes and the app configuration come from their profiles', () => {
  const route = { name: 'detail', pageSourceFile: 'src/main/ets/Detail.ets', buildFunction: 'build' };
  const project = loadProject(
    writeApp({
      pages: { Index: '' },
      module: { routerMap: '$profile:routes' },
      main: {
        'resources/base/profile/main_pages.json': { src: ['pages/Index', 'pages/Indx'] },
        'resources/base/profile/routes.json': { routerMap: [route] },
        'ets/Detail.ets': '',
      },
      files: {
        'AppScope/app.json5': { app: { bundleName: 'a.b.c', configuration: '$profile:fonts' } },
        'AppScope/resources/base/profile/fonts.json': { configuration: { fontSizeScale: 'followSystem' } },
      },
    }),
  );
  expect(moduleOf(project)).toMatchObject({
    pages: [
      { url: 'pages/Index', file: 'entry/src/main/ets/pages/Index.ets' },
      { url: 'pages/Indx', file: undefined },
    ],
    routerMap: [{ name: 'detail', file: 'entry/src/main/ets/Detail.ets', buildFunction: 'build', data: {} }],
  });
  expect(project.app.followsSystemFontSize).toBe(true);
  expect(project.warnings).toMatchObject([
    { code: 'PAGE_MISSING', line: 4, remedy: expect.stringContaining('"Index.ets"') },
  ]);
});

test('a router map that a build plugin would generate may be missing', () => {
  const project = loadProject(writeApp({ module: { routerMap: '$profile:generated' } }));
  expect(codes(project.warnings)).toEqual(['PROFILE_MISSING']);
});

test('the model is frozen throughout', () => {
  const [ability] = moduleOf(loadProject(writeApp())).abilities;
  expect([ability, ability.skills[0].actions, ability.raw.skills].map(Object.isFrozen)).toEqual([
    true,
    true,
    true,
  ]);
});

describe('errors', () => {
  test('are all reported at once, each at its line', () => {
    const manifest = `// Saved by hand.
{
  module: {
    name: 'entry',
    type: 'entri',
    srcEntry: './ets/Stage.ets',
    pages: '$profile:main_page',
    abilities: [
      { name: 'A', srcEntry: './ets/EntryAbilty.ets' },
      { name: 'A', srcEntry: './ets/EntryAbility.ets',
        exported: 'true' },
      { name: 'B' },
    ],
    extensionAbilities: [{ name: 'C', type: 'form', srcEntry: 'C:\\\\C.ets' }],
  },
}`;
    const errors = errorsOf(writeApp({ files: { [MANIFEST]: manifest, 'AppScope/app.json5': { app: {} } } }));
    const found = errors.map(
      ({ file, line, code, message, remedy }) => `${file}:${line} ${code} ${message} ${remedy}`,
    );
    expect(found).toEqual(
      [
        /app.json5:2 MANIFEST_INVALID app has no "bundleName"/,
        /module.json5:5 MANIFEST_INVALID .*Did you mean "entry"/,
        /:11 MANIFEST_INVALID module.abilities\[1\].exported is the string "true".*without quotes/,
        /:7 PROFILE_MISSING .*Did you mean "main_pages"/,
        /:6 SOURCE_MISSING .*AbilityStage/,
        /:9 SOURCE_MISSING .*Did you mean "EntryAbility.ets"/,
        /:12 MANIFEST_INVALID .*"B" has no "srcEntry"/,
        /:14 BAD_SOURCE_PATH .*absolute/,
        /:10 DUPLICATE_ABILITY .*module.json5:9/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test.each([
    ['{\n  "a": 1\n  "b": 2\n}', 3, 'comma'],
    ['{\n  "a": 1，\n}', 2, 'Replace ， with the ASCII character ,'],
    ['{\n<<<<<<< HEAD\n}', 2, 'merge conflict'],
    ['{\n  "a": [', 2, 'still open'],
    ['```json\n{}\n```', 1, 'Markdown fence'],
    ['', 1, 'Restore'],
  ])('of syntax in %j are explained', (text, line, remedy) => {
    expect(errorsOf(writeApp({ files: { [MANIFEST]: text } }))).toMatchObject([
      { code: 'MANIFEST_SYNTAX', file: MANIFEST, line, remedy: expect.stringContaining(remedy) },
    ]);
  });

  test('include a key that is written twice, whose later value counts', () => {
    const text = '{ module: { name: "first", type: "entry",\n "name": "second" } }';
    const project = loadProject(writeApp({ files: { [MANIFEST]: text } }));
    expect(names(project.modules)).toEqual(['second']);
    expect(project.warnings).toMatchObject([{ code: 'REPEATED_KEY', line: 2, column: 2 }]);
  });

  test('never carry terminal escapes from the project', () => {
    const [diagnostic] = errorsOf(writeApp({ module: { srcEntry: '\u001b[2J.ets' } }));
    expect(diagnostic.message).toContain('\\u001b[2J.ets');
  });
});
