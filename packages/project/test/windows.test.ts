import { expect, test, vi } from 'vitest';
import { FileTree } from '../src/files/tree.ts';
import { rebaseModule } from '../src/rebase-module.ts';

vi.mock('node:path', async (original) => {
  const { win32, posix } = await original<typeof import('node:path')>();
  return { ...win32, win32, posix };
});

const tree = new FileTree('C:\\work\\app');

test.for([
  ['..\\common\\', 'common'],
  ['c:\\Work\\app\\libs\\a.har', 'libs/a.har'],
  ['C:/work/library', '../library'],
  ['D:\\work\\library', undefined],
  ['\\\\server\\share\\lib', undefined],
])('on Windows, %s in a module of C:\\work\\app is the project path %s', ([written, expected]) => {
  expect(tree.relative('entry', written as string)).toBe(expected);
});

test('on Windows, a project path leads to its file', () => {
  expect(tree.absolute('../library/Index.ets')).toBe('C:\\work\\library\\Index.ets');
});

test('on Windows, two projects of one bundle on two drives are refused', () => {
  const [host, source] = [{ root: 'C:\\app' }, { root: 'D:\\tests' }];
  expect(() => rebaseModule(host as never, source as never, {} as never)).toThrow(
    expect.objectContaining({
      kind: 'load',
      diagnostics: [expect.objectContaining({ code: 'PROJECTS_ON_TWO_DRIVES', file: 'D:\\tests' })],
    }),
  );
});
