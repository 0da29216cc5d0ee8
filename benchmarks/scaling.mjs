// Ten times the work should take about ten times as long. Installing is not timed.
import { createDevice } from '../dist/index.js';
import { check, copyFixture, interleave, ratioRow, timed } from './measure.mjs';

const ROUNDS = 5;
const GROWTH = 10;
const TARGET = 13;

const ability = (body = '') => `import { UIAbility } from '@kit.AbilityKit';
  export default class Ability extends UIAbility { ${body} }`;

const launch = (app) => app.startAbility({ abilityName: 'EntryAbility' });

/** Each task depends on the one before it and on one far back. */
function startupTasks(count) {
  const tasks = Array.from({ length: count }, (_, index) => ({
    name: `Task${index}`,
    srcEntry: './ets/Task.ets',
    dependencies: index === 0 ? [] : [...new Set([`Task${index - 1}`, `Task${index >> 1}`])],
  }));
  return {
    fixture: 'startup-graph',
    files: {
      'resources/base/profile/startup_config.json': {
        startupTasks: tasks,
        configEntry: './ets/startup/Config.ets',
      },
      'ets/Task.ets': `import { StartupTask } from '@kit.AbilityKit';
        @Sendable export default class Task extends StartupTask { async init() { console.info('ran'); } }`,
      'ets/EntryAbility.ets': ability(),
    },
    act: launch,
    done: (device) => device.logs.filter((line) => line === 'ran').length,
  };
}

function abilityStarts(launchType, files, act) {
  const abilities = [
    { name: 'EntryAbility', srcEntry: './ets/EntryAbility.ets', exported: true },
    { name: 'Target', srcEntry: './ets/Target.ets', exported: true, launchType },
  ];
  const manifest = { module: { name: 'entry', type: 'entry', deviceTypes: ['phone'], abilities } };
  return {
    fixture: 'pages',
    files: { 'module.json5': manifest, 'ets/Target.ets': ability(), ...files },
    act,
    done: (device) =>
      device.events.filter(
        ({ target, callback }) => target === 'Target' && ['onCreate', 'onNewWant'].includes(callback),
      ).length,
  };
}

const startsFromTest = (launchType) => (count) =>
  abilityStarts(launchType, {}, async (app) => {
    for (let done = 0; done < count; done++) await app.startAbility({ abilityName: 'Target' });
  });

/** Each start of the target asks for the next. */
const startsFromApp = (launchType) => (count) => {
  const target = `let starts = 0;
    ${ability(`
      onCreate() { this.next(); }
      onNewWant() { this.next(); }
      next() {
        const want = { bundleName: this.context.abilityInfo.bundleName, abilityName: 'Target' };
        if (++starts < ${count}) setTimeout(() => this.context.startAbility(want), 1);
      }`)}`;
  return abilityStarts(launchType, { 'ets/Target.ets': target }, async (app, device) => {
    await app.startAbility({ abilityName: 'Target' });
    await device.advance(count);
  });
};

function listRows(count) {
  const page = `
    @Component struct Line {
      @Prop label: string;
      aboutToAppear() { console.info('row'); }
      build() { Row() { Text(this.label); Button('Open') } }
    }
    @Entry @Component struct Index {
      @State rows: string[] = Array.from({ length: ${count} }, (_, index) => 'Row ' + index);
      build() {
        List() { ForEach(this.rows, (row: string) => { ListItem() { Line({ label: row }) } }, (row: string) => row) }
      }
    }`;
  return {
    fixture: 'pages',
    files: { 'ets/pages/Index.ets': page },
    act: launch,
    done: (device) => device.logs.length,
  };
}

const CASES = [
  ['startup tasks', 200, startupTasks],
  ['starts of a singleton by the test', 1000, startsFromTest('singleton')],
  ['starts of a multiton by the test', 1000, startsFromTest('multiton')],
  ['starts of a singleton by the app', 1000, startsFromApp('singleton')],
  ['starts of a multiton by the app', 1000, startsFromApp('multiton')],
  ['list rows', 1000, listRows],
];

function trialOf(scratch, describe, count) {
  const { fixture, files, act, done } = describe(count);
  const root = copyFixture(scratch, fixture, files);
  return async () => {
    const device = await createDevice();
    const app = await device.install(root);
    const time = await timed(() => act(app, device));
    check(done(device) === count, `${done(device)} of ${count} were done.`);
    await device.dispose();
    return time;
  };
}

export async function measureScaling(scratch) {
  const rows = [];
  for (const [name, count, describe] of CASES) {
    const sizes = [count * GROWTH, count];
    const times = await interleave(
      ROUNDS,
      sizes.map((size) => trialOf(scratch, describe, size)),
    );
    const [large, small] = sizes.map((size) => size.toLocaleString('en'));
    rows.push(ratioRow(`${large} ${name}, beside ${small}`, times, TARGET));
  }
  return rows;
}
