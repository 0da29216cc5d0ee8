import { expect, test } from 'vitest';
import {
  componentNames,
  enumOf,
  functionsOf,
  globalKind,
  isContainer,
  isPlatformSpecifier,
  moduleNames,
} from '../src/index.ts';
import { runApp } from './thread.ts';

test('globals are told apart by kind', () => {
  const names = [
    'Column',
    'FlexAlign',
    'Scroller',
    'animateTo',
    'State',
    'ForEach',
    'ColumnOptions',
    'nonsense',
  ];
  const kinds = ['component', 'enum', 'class', 'function', 'decorator', 'function', undefined, undefined];
  expect(names.map(globalKind)).toEqual(kinds);
});

test('components are listed, and known as containers or leaves', () => {
  expect(componentNames()).toEqual(expect.arrayContaining(['Text', 'Navigation', 'PageTransitionEnter']));
  expect(componentNames()).not.toContain('ForEach');
  expect(['Column', 'Text', 'Image'].map(isContainer)).toEqual([true, true, false]);
});

test('enums have the values of the device', () => {
  expect(enumOf('@ohos.app.ability.AbilityConstant', 'LaunchReason')).toMatchObject({ START_ABILITY: 1 });
  expect(enumOf('', 'Visibility')).toEqual({ Visible: 0, Hidden: 1, None: 2 });
  expect(enumOf('', 'Color').White).toBe('#ffffffff');
  expect(() => enumOf('@ohos.hilog', 'Nonsense')).toThrow('no enum Nonsense');
});

test('ohpm packages are not platform modules', () => {
  const specifiers = ['@kit.ScanKit', '@ohos.router', '@system.router', '@ohos/axios', 'libentry.so'];
  expect(specifiers.map(isPlatformSpecifier)).toEqual([true, true, true, false, false]);
});

test("a module's functions leave out system APIs", () => {
  expect(functionsOf('@ohos.window')).toContain('getLastWindow');
  expect(functionsOf('@ohos.window')).not.toContain('minimizeAll');
  expect(functionsOf('@system.router')).toContain('push');
});

test('every export of every module imports without counting as a use', async () => {
  const { platform } = await runApp('');
  const missing = moduleNames().flatMap((module) =>
    platform
      .exportNames(module)
      .filter((name) => platform.importValue(module, name) === undefined)
      .map((name) => `${module} ${name}`),
  );
  expect(moduleNames().length).toBeGreaterThan(500);
  expect(missing).toEqual([]);
  expect(platform.standInUses).toEqual([]);
});
