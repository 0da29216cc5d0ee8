import { expect, test } from 'vitest';
import { writeApp } from '#testing';
import { loadProject } from '../src/index.ts';
import { codes, errorsOf, MANIFEST, moduleFiles, moduleOf } from './support.ts';

const PROFILE = 'src/main/resources/base/profile/startup_config.json';
const task = (name: string, fields = {}) => ({ name, srcEntry: './ets/Task.ets', ...fields });

const writeStartup = (profile: object, appStartup = '$profile:startup_config', files = {}) =>
  writeApp({
    module: { appStartup },
    main: { 'ets/Task.ets': '', 'ets/Config.ets': '', 'ets/notes.txt': '' },
    files: {
      [`entry/${PROFILE}`]: { configEntry: './ets/Config.ets', ...profile },
      'Outside.ets': '',
      ...files,
    },
  });

test('tasks and preloads get their defaults', () => {
  const root = writeStartup({
    startupTasks: [
      task('A'),
      task('B', {
        runOnThread: 'taskpool',
        schedulerPhase: 'preAbilityStageLoad',
        matchRules: { actions: ['x'] },
      }),
    ],
    appPreloadHintStartupTasks: [{ name: 'A', srcEntry: 'libentry.so', runOnThread: 'taskPool' }],
  });
  expect(moduleOf(loadProject(root)).appStartup).toMatchObject({
    configEntry: { file: 'entry/src/main/ets/Config.ets', at: { line: 2 } },
    startupTasks: [
      {
        srcEntry: 'entry/src/main/ets/Task.ets',
        dependencies: [],
        excludeFromAutoStart: false,
        runOnThread: 'mainThread',
        waitOnMainThread: true,
        schedulerPhase: 'postAbilityStageLoad',
        matchRules: undefined,
      },
      {
        runOnThread: 'taskPool',
        schedulerPhase: 'preAbilityStageLoad',
        matchRules: { actions: ['x'], uris: [] },
      },
    ],
    appPreloadHintStartupTasks: [{ srcEntry: 'libentry.so', runOnThread: 'taskPool' }],
  });
});

test('a misspelt thread means the main thread, with a warning', () => {
  const project = loadProject(writeStartup({ startupTasks: [task('A', { runOnThread: 'TaskPool' })] }));
  expect(moduleOf(project).appStartup?.startupTasks[0].runOnThread).toBe('mainThread');
  expect(project.warnings).toMatchObject([
    { code: 'UNKNOWN_VALUE', line: 7, remedy: expect.stringContaining('"taskPool"') },
  ]);
});

test('a stray comma in the reference is forgiven and named', () => {
  const project = loadProject(writeStartup({ startupTasks: [task('A')] }, '$profile:startup_config,'));
  expect(moduleOf(project).appStartup?.startupTasks).toHaveLength(1);
  expect(project.warnings).toMatchObject([
    { code: 'STRAY_COMMA', file: MANIFEST, message: expect.stringContaining('comma') },
  ]);
});

test('cycles and unknown dependencies load, as they build', () => {
  const startupTasks = [task('A', { dependencies: ['B', 'Nobody'] }), task('B', { dependencies: ['A'] })];
  expect(
    moduleOf(loadProject(writeStartup({ startupTasks }))).appStartup?.startupTasks[0].dependencies,
  ).toMatchObject([
    { name: 'B', at: { file: `entry/${PROFILE}`, line: 8 } },
    { name: 'Nobody', at: { line: 9 } },
  ]);
});

test.each([
  ['SOURCE_MISSING', { configEntry: './ets/Gone.ets' }],
  ['SOURCE_MISSING', { startupTasks: [task('A', { srcEntry: './ets/Gone.ets' })] }],
  ['BAD_SOURCE_PATH', { startupTasks: [task('A', { srcEntry: '/ets/Task.ets' })] }],
  ['BAD_SOURCE_PATH', { startupTasks: [task('A', { srcEntry: './ets/notes.txt' })] }],
  ['BAD_SOURCE_PATH', { startupTasks: [task('A', { srcEntry: '../../../Outside.ets' })] }],
  ['DUPLICATE_STARTUP_TASK', { startupTasks: [task('A'), task('A')] }],
  ['MANIFEST_INVALID', { startupTasks: [task('')] }],
  ['MANIFEST_INVALID', { configEntry: undefined }],
])('the build fails with %s on %j', (code, profile) => {
  expect(errorsOf(writeStartup(profile))).toMatchObject([{ code, file: `entry/${PROFILE}` }]);
});

test.each([
  ['PROFILE_MISSING', '$profile:other'],
  ['BAD_PROFILE_REFERENCE', 'startup_config.json'],
])('the build fails with %s on the reference %s', (code, reference) => {
  expect(codes(errorsOf(writeStartup({}, reference)))).toEqual([code]);
});

test('a name clashes with one in a HAR, which is merged, but not with one in an HSP', () => {
  const withLibrary = (type: string) =>
    writeStartup({ startupTasks: [task('A')] }, undefined, {
      'entry/oh-package.json5': { dependencies: { lib: '../lib' } },
      ...moduleFiles('lib', type, {}, { appStartup: '$profile:startup_config' }),
      [`lib/${PROFILE}`]: { startupTasks: [task('A')] },
      'lib/src/main/ets/Task.ets': '',
    });
  expect(errorsOf(withLibrary('har'))).toMatchObject([
    { code: 'DUPLICATE_STARTUP_TASK', file: `lib/${PROFILE}` },
  ]);
  expect(loadProject(withLibrary('shared')).warnings).toEqual([]);
});
