import { expect, test } from 'vitest';
import { launched } from './support.ts';

/** Evaluates an expression in the ability, with `application`, `stage` and `ability` as the three contexts. */
async function evaluate(body: string, shape = {}) {
  const { entry } = await launched({
    stage: 'onCreate() { globalThis.stage = this.context; }',
    abilities: {
      EntryAbility: `run() {
        const ability = this.context, application = ability.getApplicationContext(), stage = globalThis.stage;
        ${body}
      }`,
    },
    ...shape,
  });
  return entry.call('run');
}

const DIRECTORIES = `['filesDir', 'cacheDir', 'tempDir', 'preferencesDir', 'databaseDir', 'bundleCodeDir',
  'distributedFilesDir', 'cloudFileDir', 'resourceDir']`;
const SHARED = ['/data/storage/el1/bundle', '/data/storage/el2/distributedfiles', '/data/storage/el2/cloud'];
const under = (base: string) => ['files', 'cache', 'temp', 'preferences'].map((name) => `${base}/${name}`);

test('directories', async () => {
  const [application, ability] = await evaluate(
    `return [application, ability].map((context) => ${DIRECTORIES}.map((name) => context[name]));`,
    { main: { 'resources/resfile/a.txt': 'a' } },
  );
  expect(application).toEqual([
    ...under('/data/storage/el2/base'),
    '/data/storage/el2/database',
    ...SHARED,
    '',
  ]);
  expect(ability).toEqual([
    ...under('/data/storage/el2/base/haps/entry'),
    '/data/storage/el2/database/entry',
    ...SHARED,
    '/data/storage/el1/bundle/entry/resources/resfile',
  ]);
});

test("an ability's area covers its module but not the application, and a bad one is ignored", async () => {
  const paths = await evaluate(`
    ability.area = 3;
    ability.area = 9;
    return [stage.filesDir, stage.distributedFilesDir, application.filesDir];`);
  expect(paths).toEqual([
    '/data/storage/el4/base/haps/entry/files',
    '/data/storage/el2/distributedfiles',
    '/data/storage/el2/base/files',
  ]);
});

test('info objects describe the manifest', async () => {
  const info = await evaluate(
    'return [ability.abilityInfo, stage.currentHapModuleInfo, application.applicationInfo];',
  );
  expect(info).toMatchObject([
    {
      bundleName: 'com.example.app',
      moduleName: 'entry',
      name: 'EntryAbility',
      launchType: 0,
      exported: true,
    },
    { name: 'entry', mainElementName: 'EntryAbility', type: 1, abilitiesInfo: [{ name: 'EntryAbility' }] },
    { name: 'com.example.app', systemApp: false },
  ]);
});

test('there is one ApplicationContext, and its listener ids count up', async () => {
  const facts = await evaluate(`
    const first = application.on('abilityLifecycle', {});
    return [application === stage.getApplicationContext(), application.on('abilityLifecycle', {}) - first];`);
  expect(facts).toEqual([true, 1]);
});

test('each context has its own eventHub, which emits synchronously over a copy of its list', async () => {
  const heard = await evaluate(`
    const heard = [], hub = ability.eventHub;
    const second = function (value) { heard.push('second ' + value + ' ' + (this === hub)); };
    hub.on('e', () => { heard.push('first'); hub.off('e'); });
    hub.on('e', second);
    hub.on('e', second);
    application.eventHub.on('e', () => heard.push('application'));
    stage.eventHub.on('e', () => heard.push('stage'));
    hub.emit('e', 1);
    hub.emit('e', 2);
    return heard;`);
  expect(heard).toEqual(['first', 'second 1 true']);
});

test("a throwing handler reaches the emitter, and only the application's hub refuses bad arguments", async () => {
  const caught = await evaluate(`
    const outcome = (act) => { try { act(); return 'fine'; } catch (error) { return error.code ?? error.message; } };
    ability.eventHub.on('e', () => { throw new Error('from handler'); });
    return [() => ability.eventHub.emit('e'), () => ability.eventHub.on(1), () => application.eventHub.on(1)].map(outcome);`);
  expect(caught).toEqual(['from handler', 'fine', 401]);
});
