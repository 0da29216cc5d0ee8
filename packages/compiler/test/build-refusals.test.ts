import { loadProject } from '@stagesim/project';
import { describe, expect, test } from 'vitest';
import { checkArkTs } from '../src/index.ts';
import { ABILITY, appWith, compile, ETS } from './support.ts';

async function brokenRules(source: string, files = {}, api = 12) {
  const root = appWith(source, files, { api });
  return checkArkTs(loadProject(root), (await compile(root)).program);
}

describe('a name that a file does not export', () => {
  const files = { 'a.ets': 'export const one = 1;' };

  test.each([
    [`import * as all from './a';\nconsole.log(all.one, all.two);`],
    [`import lazy { one,\ntwo } from './a'; export const use = () => one + two;`],
  ])('is reported at its line in %j', async (source) => {
    expect((await compile(appWith(source, files))).warnings).toMatchObject([
      { code: 'EXPORT_NOT_FOUND', file: ABILITY, line: 2, message: expect.stringContaining("'two'") },
    ]);
    expect(
      (
        await compile(
          appWith(source.replaceAll('two', 'one as other').replace(/(\.|\+ )one as other/, '$1one'), files),
        )
      ).warnings,
    ).toEqual([]);
  });
});

describe('the rules of ArkTS', () => {
  test.each([
    ['no-any-unknown', 'let a: any;'],
    ['no-obj-literals-as-types', 'let a: { b: number };'],
    ['no-as-const', 'let a = [1] as const;'],
    ['no-types-in-catch', 'try {} catch (error: Error) {}'],
    ['no-var', 'var a = 1;'],
    ['no-destruct-decls', 'const [a] = [1];'],
    ['no-destruct-assignment', 'let a = 0; [a] = [1];'],
    ['no-ctor-prop-decls', 'class A { constructor(private b: number) {} }'],
    ['no-nested-funcs', 'function a() { function b() {} }'],
    ['no-for-in', 'for (const key in [1]) {}'],
    ['no-misplaced-imports', `import '@ohos.hilog';`],
  ])('%s is reported', async (rule, code) => {
    expect(await brokenRules(`export const first = 1;\n${code}`)).toMatchObject([
      {
        code: 'ARKTS_RULE_BROKEN',
        file: ABILITY,
        line: 2,
        message: expect.stringContaining(`(arkts-${rule})`),
      },
    ]);
  });

  test('forbid a .ts file to import an .ets file', async () => {
    const files = { 'a.ts': `\nexport * from './b';`, 'b.ets': 'export const b = 1;' };
    expect(await brokenRules(`export * from './a';`, files)).toMatchObject([
      { file: `${ETS}/a.ts`, line: 2 },
    ]);
  });

  test('leave alone a struct, a .ts file, and an app for API 9', async () => {
    const page = `import './loose';
      @Extend(Text) function large() { .fontSize(30) }
      @Component export struct Page { @State names: string[] = []; build() { Text('any').large() } }`;
    expect(await brokenRules(page, { 'loose.ts': 'export var a: any = 1;' })).toEqual([]);
    expect(await brokenRules('export var a: any = 1;', {}, 9)).toEqual([]);
  });
});
