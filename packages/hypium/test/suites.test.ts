import { loadProject } from '@stagesim/project';
import { expect, test } from 'vitest';
import { writeApp, writeFiles } from '#testing';
import { runTests, said, statuses, writeSuite } from './support.ts';

const target = (template: string, hapName: string) =>
  `${template}("${hapName}") {\n  hap_name = "${hapName}"\n}\n`;
const helper = (hapName: string, shape: Parameters<typeof writeApp>[0]) =>
  writeApp({ ...shape, files: { 'BUILD.gn': target('ohos_app_assist_suite', hapName) } });

function plan(installed: string[], kits: object[] = []) {
  return {
    'BUILD.gn': target('ohos_js_app_suite', 'Tests') + target('ohos_app_assist_suite', 'Main'),
    'Test.json': {
      driver: { 'module-name': 'entry_test', 'testcase-timeout': '700' },
      kits: [{ type: 'AppInstallKit', 'test-file-name': ['Tests.hap', ...installed] }, ...kits],
    },
  };
}

const TRY_START = `const start = (bundleName, abilityName) =>
  delegator.startAbility({ bundleName, abilityName }).then(() => 'started', (error) => error.code);`;

test("a project's own runner and test ability are used", async () => {
  const run = await runTests(
    writeSuite(
      `describe('S', () => it('a', 0, () => expect(globalThis.order).assertEqual('prepare run')));`,
      {
        files: {
          'entry/src/ohosTest/module.json5': {
            module: {
              name: 'checks',
              type: 'feature',
              abilities: [{ name: 'Own', srcEntry: './ets/Own.ets', exported: true }],
            },
          },
          'entry/src/ohosTest/ets/TestRunner/OpenHarmonyTestRunner.ts': `
          import registry from '@ohos.app.ability.abilityDelegatorRegistry';
          export default class Runner {
            onPrepare() { globalThis.order = 'prepare'; }
            onRun() {
              globalThis.order += ' run';
              registry.getAbilityDelegator().executeShellCommand('aa start -d 0 -a Own -b ' + registry.getArguments().bundleName);
            }
          }`,
          'entry/src/ohosTest/ets/Own.ets': `
          import { UIAbility } from '@kit.AbilityKit';
          import { abilityDelegatorRegistry as registry } from '@kit.TestKit';
          import { Hypium } from '@ohos/hypium';
          import testsuite from './test/List.test';
          export default class Own extends UIAbility {
            onCreate() { Hypium.hypiumTest(registry.getAbilityDelegator(), registry.getArguments(), testsuite); }
          }`,
        },
      },
    ),
  );
  expect(run.results).toMatchObject([{ module: 'checks', status: 'passed', assertions: 1 }]);
});

test('Test.json chooses the HAPs, the timeout and the parameters, and the SDK gives the level', async () => {
  const files = {
    ...plan([], [{ type: 'ShellKit', 'run-command': ['power-shell wakeup', 'param set a.b yes'] }]),
    'build-profile.json5': {
      app: { products: [{ name: 'default', compatibleSdkVersion: 10, compileSdkVersion: 18 }] },
      modules: [{ name: 'entry', srcPath: './entry' }],
    },
  };
  const code = `${TRY_START}
    say(await start('com.example.app', 'EntryAbility'), registry.getArguments().parameters['-s timeout']);
    say(parameters.getSync('a.b'), parameters.getSync('const.ohos.apiversion'));`;
  const uses = `import parameters from '@ohos.systemParameterEnhance';`;
  // An app that targets a level below 20 gets the service's own number for an unknown ability.
  expect(await said(code, { files, uses })).toEqual([2097152, '700', 'yes', '18']);
});

test('a helper with the same bundle name is a module of the same process', async () => {
  const feature = helper('Feature', {
    module: { name: 'feature', type: 'feature' },
    abilities: { Other: `onCreate() { globalThis.seen = this.context.currentHapModuleInfo.name; }` },
  });
  const code = `${TRY_START} say(await start('com.example.app', 'Other')); await sleep(1); say(globalThis.seen);`;
  expect(await said(code, { files: plan(['Feature.hap']) }, { helpers: [feature] })).toEqual([
    'started',
    'feature',
  ]);
});

test('a pushed HAP waits for bm install, and no other path installs anything', async () => {
  const pushed = helper('Pushed', { bundleName: 'com.example.pushed' });
  const files = plan([], [{ type: 'PushKit', push: ['Pushed.hap->/data/Pushed.hap'] }]);
  const code = `${TRY_START}
    say((await sh(${JSON.stringify(`bm install -p ${pushed}`)})).exitCode, await start('com.example.pushed', 'EntryAbility'));
    say((await sh('bm install -p /data/Pushed.hap')).stdResult, await start('com.example.pushed', 'EntryAbility'));`;
  expect(await said(code, { files }, { helpers: [pushed] })).toEqual([
    256,
    16000001,
    'install bundle successfully.\n',
    'started',
  ]);
});

test('helpers that are missing, broken or of the FA model are warnings', async () => {
  const featureAbility = writeFiles({ 'entry/src/main/config.json': {} });
  const broken = helper('Broken', {
    module: { name: 'feature', type: 'feature' },
    abilities: { Other: 'onCreate( {' },
  });
  const project = writeSuite(`describe('S', () => it('a', 0, () => {}));`, {
    files: plan(['Broken.hap', 'Absent.hap']),
  });
  const run = await runTests(project, { helpers: [featureAbility, broken] });

  expect(statuses(run)).toEqual(['a passed']);
  expect(run.warnings).toMatchObject([
    { code: 'HELPER_NOT_INSTALLED', message: expect.stringContaining('FA model') },
    { code: 'HAP_NOT_GIVEN', file: 'Test.json', message: expect.stringContaining('Absent') },
    { code: 'HELPER_NOT_INSTALLED', message: expect.stringContaining('Other.ets') },
  ]);
  await expect(runTests(project, { helpers: [`${project}/nowhere`] })).rejects.toMatchObject({
    code: 'PROJECT_NOT_FOUND',
  });
});

test('a case can run the tests of another app, and reads their output', async () => {
  const other = writeSuite(
    `describe('Inner', () => it('prints', 0, () => delegator.printSync('from inside')));`,
    {
      bundleName: 'com.example.other',
      files: { 'BUILD.gn': target('ohos_js_app_suite', 'Other') },
    },
  );
  const code = `say((await sh('aa test -b com.example.other -m entry_test -s unittest OpenHarmonyTestRunner')).stdResult);`;
  const [output] = await said(code, { files: plan(['Other.hap']) }, { helpers: [other] });
  expect(output).toMatch(/from inside.*Pass: 1.*TestFinished-ResultCode: 0.*user test finished\.\n$/s);
});

test('a test module is a HAP whatever its manifest says, and its worker scripts need no listing', async () => {
  const files = {
    'entry/src/ohosTest/module.json5': { module: { name: 'checks', type: 'har' } },
    'entry/src/ohosTest/ets/workers/Echo.ets': '',
  };
  const [, checks] = loadProject(writeSuite('', { files }), { tests: true }).modules;
  expect(checks).toMatchObject({ type: 'feature', workers: ['entry/src/ohosTest/ets/workers/Echo.ets'] });
});
