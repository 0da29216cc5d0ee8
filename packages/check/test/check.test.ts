import { describe, expect, test } from 'vitest';
import { fixture, writeApp, writeFiles } from '#testing';
import { after, manual, pool, type StartupShape, writeStartupApp } from '../../appstartup/test/support.ts';
import { checkProject } from '../src/check-project.ts';

const PROFILE = 'entry/src/main/resources/base/profile/startup.json';
const check = (shape: StartupShape, options = {}) => checkProject(writeStartupApp(shape), options);
const plainTask = `import { StartupTask } from '@kit.AbilityKit';\nexport default class A extends StartupTask { async init() {} }`;
const twice = [1, 2].map(() => ({ name: 'A', srcEntry: './ets/A.ets' }));

test.each<[string, StartupShape, string]>([
  ['error STARTUP_CYCLE', { tasks: { A: after('B'), B: after('C'), C: after('B') } }, 'B -> C -> B'],
  ['error STARTUP_CYCLE', { preloads: { liba: after('liba') } }, 'liba -> liba'],
  [
    'error UNKNOWN_STARTUP_DEPENDENCY',
    { tasks: { Database: {}, B: after('Databse') } },
    'Did you mean "Database"?',
  ],
  ['error UNKNOWN_STARTUP_DEPENDENCY', { tasks: { A: after('liba') }, preloads: { liba: {} } }, 'preloads'],
  [
    'error DUPLICATE_STARTUP_TASK',
    { tasks: { A: {} }, modules: { hsp: { type: 'shared', tasks: { A: manual } } } },
    PROFILE,
  ],
  [
    'error DUPLICATE_STARTUP_TASK',
    { tasks: { A: {} }, files: { [PROFILE]: { configEntry: './ets/Config.ets', startupTasks: twice } } },
    '"A"',
  ],
  ['error SOURCE_MISSING', { tasks: { A: { srcEntry: './ets/Gone.ets' } } }, 'Gone.ets'],
  ['error STARTUP_TASK_NOT_SENDABLE', { tasks: { A: { source: plainTask } } }, 'compiler demands'],
  [
    'error STARTUP_TASK_NOT_SENDABLE',
    { tasks: { A: { source: plainTask.replace('default ', '') } } },
    'compiler demands',
  ],
  ['error STARTUP_TASK_NOT_SENDABLE', { tasks: { A: { ...pool, source: plainTask } } }, 'hang'],
  [
    'error STARTUP_INIT_INVALID',
    { tasks: { A: { source: '@Sendable export default class A {}' } } },
    'no init',
  ],
  [
    'error STARTUP_AUTOMATIC_IN_LIBRARY',
    { modules: { lib: { type: 'shared', tasks: { A: {} } } } },
    'an HSP',
  ],
  [
    'error STARTUP_AUTOMATIC_IN_LIBRARY',
    { modules: { lib: { type: 'har', preloads: { liba: {} } } } },
    'a HAR',
  ],
  [
    'error STARTUP_CONFIG_IN_LIBRARY',
    { modules: { lib: { type: 'shared', profile: { configEntry: './ets/Config.ets' } } } },
    'configEntry',
  ],
  [
    'warning STARTUP_NOT_ENABLED',
    { module: { appStartup: undefined }, modules: { lib: { type: 'shared' } } },
    'lib',
  ],
  ['warning STARTUP_MANUAL_TASK_PULLED_IN', { tasks: { A: after('M'), M: manual } }, '"M" is marked manual'],
  [
    'warning STARTUP_DEPENDENCY_IN_OTHER_HAP',
    { tasks: { A: {} }, modules: { extra: { type: 'feature', tasks: { B: after('A') } } } },
    'module entry',
  ],
  ['warning STARTUP_NEEDS_API', { api: 19, tasks: { A: { matchRules: {} } } }, 'API 20'],
  ['warning STRAY_COMMA', { module: { appStartup: '$profile:startup,' } }, 'comma'],
  ['warning SPECIFIED_WITHOUT_ACCEPT_WANT', { abilities: { Doc: { launchType: 'specified' } } }, 'Stage.ets'],
  [
    'error PAGE_NOT_LISTED',
    {
      pages: { Index: '' },
      abilities: { Other: `onWindowStageCreate(stage) { stage.loadContent('pages/Indx'); }` },
    },
    'Did you mean "pages/Index"?',
  ],
  [
    'warning PAGE_NOT_LISTED',
    { main: { 'ets/nav/go.ets': `router.pushUrl({ url: 'pages/Gone' });` } },
    'pages/Gone',
  ],
])('finds %s (%#)', async (finding, shape, words) => {
  const { diagnostics } = await check(shape);
  expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual([finding]);
  const [{ message, remedy, file, line }] = diagnostics;
  expect(`${message} ${remedy}`).toContain(words);
  expect({ file, line }).toEqual({ file: expect.stringContaining('/src/main/'), line: expect.any(Number) });
});

test.each(['notes', 'launch-types', 'legacy', 'startup-graph', 'startup-modules', 'startup-orders'])(
  'finds nothing in the fixture %s',
  async (name) => {
    expect((await checkProject(fixture(name))).diagnostics).toEqual([]);
  },
);

test('a path that holds no project is refused', async () => {
  await expect(checkProject(writeFiles({ 'a.txt': '' }))).rejects.toMatchObject({ code: 'NOT_A_PROJECT' });
});

describe('the graph', () => {
  test('is drawn step by step, with the tasks that can never start', async () => {
    const { graph } = await check({
      tasks: { B: { ...pool, ...after('A') }, A: {}, C: { ...manual, ...after('X') } },
    });
    expect(graph.text.split('\n')).toEqual([
      'Startup tasks',
      '  1      A  entry  main thread, waited',
      '  2      B  entry  pool, waited                 <- A',
      '  never  C  entry  main thread, waited, manual  <- X',
    ]);
    expect(graph.mermaid).toContain('t0_0 --> t0_1');
    expect(graph.mermaid).toContain('t0_3["X<br>not declared"]');
  });

  test('keeps a name as text', async () => {
    const { graph } = await check({ tasks: { A: { name: '"]<b>\u001b' } } });
    expect(graph.mermaid).toContain('["#34;]#60;b#62; <br>');
    expect(graph.text).not.toContain('\u001b');
  });

  test('keeps directives, icons and formulas out of Mermaid, and a line in its order', async () => {
    const name = "%%{init: {'theme': 'dark'}}%% fa:fa-car $$x$$ _a_b_ \u202e\u2028";
    const { graph } = await check({ tasks: { A: { name }, B: after(name, `${name}!`) } });
    expect(graph.mermaid).not.toMatch(/[%{}:$\u202e\u2028]/);
    expect(graph.mermaid).toContain('#37;#37;#123;init#58; ');
    expect(graph.mermaid).toContain(' #95;a_b#95; ');
    expect(graph.text).toContain("%%{init: {'theme': 'dark'}}%%");
    expect(graph.text).not.toMatch(/[\u202e\u2028]/);
  });

  test('is absent without tasks', async () => {
    expect((await checkProject(writeApp())).graph).toBeUndefined();
  });
});
