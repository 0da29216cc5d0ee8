import { chmodSync, cpSync, mkdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StagesimError } from '@stagesim/events';
import fc from 'fast-check';
import JSON5 from 'json5';
import { describe, expect, test } from 'vitest';
import { writeApp, writeFiles } from '#testing';
import { findPath, loadProject, readText } from '../src/index.ts';
import { buildProfile, codes, errorsOf, MANIFEST, moduleFiles, moduleOf, names, rewrite } from './support.ts';

const CHINESE = '笔记';
const CHINESE_IN_GBK = '\xb1\xca\xbc\xc7';
const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();
const gbk = (text: string) => Buffer.from(text.replaceAll(CHINESE, CHINESE_IN_GBK), 'latin1');

const savedAs: [string, (text: string) => string | Buffer][] = [
  ['UTF-8 with a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => utf16be(`\uFEFF${text}`)],
  ['UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16 without a mark', utf16be],
  ['GBK', gbk],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
];

describe('encodings', () => {
  test.each(savedAs)('a source saved as %s reads the same', (_, save) => {
    const source = `let a = 1;\nlog('${CHINESE}');\n`;
    expect(readText(join(writeFiles({ 'a.ets': save(source) }), 'a.ets'))).toBe(source);
  });

  test.each(savedAs)('a manifest saved as %s gives the same model, lines included', (_, save) => {
    const root = writeApp({ module: { description: CHINESE } });
    const clean = loadProject(root);
    rewrite(root, MANIFEST, save);
    expect(loadProject(root).modules).toEqual(clean.modules);
  });

  test('a guess is announced at the first line that depends on it', () => {
    const root = writeApp();
    rewrite(root, MANIFEST, (text) => gbk(`\n// ${CHINESE}\n${text}`));
    expect(loadProject(root).warnings).toMatchObject([
      { code: 'ENCODING_GUESSED', line: 2, message: expect.stringContaining('GBK') },
    ]);
  });

  test('one damaged byte does not turn UTF-8 into GBK', () => {
    const bytes = Buffer.concat([Buffer.from(CHINESE.repeat(4)), Buffer.from('\xe9t', 'latin1')]);
    expect(readText(join(writeFiles({ 'a.ets': bytes }), 'a.ets'))).toBe(`${CHINESE.repeat(4)}\uFFFDt`);
  });
});

describe('paths', () => {
  test.each([
    ['src/Main.ets', 'src/Main.ets'],
    ['SRC\\main.ETS', 'src/Main.ets'],
    ['./src/../src/', 'src'],
    ['.', ''],
    ['src/Other.ets', undefined],
    ['src/Main.ets/inside', undefined],
  ])('findPath spells %s as %s', (path, expected) => {
    expect(findPath(writeFiles({ 'src/Main.ets': '' }), path)).toBe(expected);
  });

  test('in a manifest may have backslashes and another letter case', () => {
    const files = buildProfile([{ name: 'entry', srcPath: '.\\Entry' }]);
    const project = loadProject(writeApp({ abilities: { Home: { srcEntry: '.\\ETS\\home.ets' } }, files }));
    expect(moduleOf(project).abilities[0].srcEntry).toBe('entry/src/main/ets/Home.ets');
  });

  test('may hold spaces and Chinese characters', () => {
    const original = writeApp();
    const copy = join(writeFiles({}), `my ${CHINESE} #1`);
    cpSync(original, copy, { recursive: true });
    expect(loadProject(copy).modules).toEqual(loadProject(original).modules);
  });

  test('may pass through symbolic links, and a module stays one module', () => {
    const root = writeApp({
      files: {
        ...buildProfile(['entry', 'lib']),
        'entry/oh-package.json5': { dependencies: { lib: '../alias', loop: '../loop' } },
        ...moduleFiles('lib', 'har'),
      },
    });
    const elsewhere = join(writeFiles({}), 'moved');
    renameSync(join(root, 'entry'), elsewhere);
    symlinkSync(elsewhere, join(root, 'entry'), 'junction');
    symlinkSync(join(root, 'lib'), join(root, 'alias'), 'junction');
    symlinkSync(join(root, 'loop'), join(root, 'loop'), 'junction');

    const project = loadProject(join(root, 'entry'));
    expect(names(project.modules)).toEqual(['entry', 'lib']);
    expect(moduleOf(project).package?.dependencies.lib.path).toBe('lib');
    expect(codes(project.warnings)).toEqual(['DEPENDENCY_MISSING']);
  });

  test('under the empty folder of a git submodule are not an error of the project', () => {
    const root = writeApp({ files: buildProfile(['entry', 'vendor/lib']) });
    mkdirSync(join(root, 'vendor'));
    expect(codes(loadProject(root).warnings)).toEqual(['MODULE_NOT_CHECKED_OUT']);
  });
});

// File modes do not bind the superuser, and Windows has none.
test.runIf(process.geteuid?.())('a manifest that may not be read is named', () => {
  const root = writeApp();
  chmodSync(join(root, MANIFEST), 0);
  expect(errorsOf(root)).toMatchObject([{ code: 'FILE_UNREADABLE', file: MANIFEST }]);
});

describe('runaway manifests', () => {
  test('a huge one is refused, unless the limit is raised', () => {
    const root = writeApp({ module: { padding: 'x'.repeat(1_500_000) } });
    expect(errorsOf(root)).toMatchObject([{ code: 'MANIFEST_TOO_LARGE', file: MANIFEST }]);
    expect(names(loadProject(root, { limits: { manifestBytes: 2_000_000 } }).modules)).toEqual(['entry']);
  });

  test('a deeply nested one is refused, unless the limit is raised', () => {
    const root = writeApp({ module: { nested: 'HERE' } });
    rewrite(root, MANIFEST, (text) => text.replace('"HERE"', '['.repeat(50_000) + ']'.repeat(50_000)));
    expect(errorsOf(root)).toMatchObject([{ code: 'MANIFEST_TOO_DEEP', file: MANIFEST }]);
    expect(names(loadProject(root, { limits: { manifestDepth: 60_000 } }).modules)).toEqual(['entry']);
  });

  test('a flood of errors is cut short, with a count', () => {
    const errors = errorsOf(writeApp({ module: { deviceTypes: Array(1000).fill(0) } }));
    expect(errors).toHaveLength(101);
    expect(errors[100]).toMatchObject({
      code: 'MORE_FAULTS',
      message: expect.stringContaining('900 more errors'),
    });
  });
});

describe('properties', () => {
  test('an error is placed exactly, whatever JSON5 comes before it', () => {
    const root = writeApp();
    const gap = fc.constantFrom('', '\n', ' /* "{[ \n */ ', " // '}, \n", '\t');
    const awkward = fc.constantFrom('"a\\\n//b"', "'\\''", '"\\\\"', '+.5', '0xF', "{ 'a\\u0062': [], }");
    const value = fc.oneof(
      awkward,
      fc.jsonValue().map((json) => JSON5.stringify(json, null, 1)),
    );
    const check = (noise: string, space: string) => {
      const before = `{${space}extra:${space}${noise},${space}module: { type: 'entry', name: 'entry', deviceTypes: ['phone',${space}`;
      writeFileSync(join(root, MANIFEST), `${before}7]}}`);
      const lines = before.split('\n');
      expect(errorsOf(root)).toMatchObject([
        { line: lines.length, column: lines[lines.length - 1].length + 1 },
      ]);
    };
    fc.assert(fc.property(value, gap, check), { seed: 1, numRuns: 100 });
  });

  test('any value in any field loads or gives located errors, never a crash', () => {
    const root = writeApp({
      stage: '',
      pages: { Index: '' },
      files: { 'oh-package.json5': { dependencies: { a: '.' } } },
    });
    const files = [MANIFEST, 'build-profile.json5', 'AppScope/app.json5', 'oh-package.json5'];
    const odd = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom('', '..', '/', '\0', '__proto__', '$profile:..'),
    );
    let refused = 0;
    const check = (file: string, position: number, value: unknown) => {
      const original = readText(join(root, file));
      // The generated files have a value on nearly every line.
      const chosen = position % original.split('\n').length;
      let visited = 0;
      const replaceOne = (_: string, old: unknown) => (visited++ === chosen ? value : old);
      writeFileSync(join(root, file), JSON.stringify(JSON.parse(original), replaceOne));
      try {
        loadProject(root, { tests: true });
      } catch (error) {
        if (!(error instanceof StagesimError)) throw error;
        expect(
          error.diagnostics.filter(
            (diagnostic) => !(diagnostic.file && diagnostic.line && diagnostic.remedy),
          ),
        ).toEqual([]);
        refused += 1;
      } finally {
        writeFileSync(join(root, file), original);
      }
    };
    fc.assert(fc.property(fc.constantFrom(...files), fc.nat(), odd, check), { seed: 1, numRuns: 300 });
    expect(refused).toBeGreaterThan(0);
  });
});
