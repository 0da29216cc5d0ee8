// Two independent CPU-bound startup tasks, on the main thread and on the pool. Build first.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDevice } from '../dist/index.js';

const TASK_MS = 1000;
const ROUNDS = 5;
const TRIAL_STEPS = 200_000;

const taskSource = (steps) => `
  import { StartupTask } from '@kit.AbilityKit';
  @Sendable
  export default class Crunch extends StartupTask {
    private steps: number = ${steps};
    async init(): Promise<number> {
      let state = 1;
      for (let step = 0; step < this.steps; step++) state = this.churn(state);
      console.info('crunched');
      return state;
    }
    churn(state: number): number {
      for (let turn = 0; turn < 1000; turn++) state = ((state << 5) - state + turn) ^ (state >>> 7);
      return state;
    }
  }`;

/** Real milliseconds from the tap on the icon until both tasks are done and the ability is in front. */
async function timeLaunch(root, runOnThread, steps) {
  const main = join(root, 'entry/src/main');
  const startupTasks = ['A', 'B'].map((name) => ({ name, srcEntry: './ets/Crunch.ets', runOnThread }));
  writeFileSync(join(main, 'ets/Crunch.ets'), taskSource(steps));
  writeFileSync(
    join(main, 'resources/base/profile/startup_config.json'),
    JSON.stringify({ startupTasks, configEntry: './ets/startup/Config.ets' }),
  );
  const device = await createDevice({ limits: { taskMs: 60_000 } });
  const app = await device.install(root);
  const start = performance.now();
  await app.startAbility({ abilityName: 'EntryAbility' });
  const elapsed = performance.now() - start;
  await device.dispose();
  if (device.logs.filter((line) => line === 'crunched').length !== 2) throw new Error('A task did not run.');
  return elapsed;
}

const median = (values) => values.toSorted((left, right) => left - right)[values.length >> 1];

const root = mkdtempSync(join(tmpdir(), 'stagesim-pool-'));
try {
  cpSync(new URL('../fixtures/startup-graph', import.meta.url), root, { recursive: true });
  writeFileSync(
    join(root, 'entry/src/main/ets/EntryAbility.ets'),
    `import { UIAbility } from '@kit.AbilityKit'; export default class Ability extends UIAbility {}`,
  );
  await timeLaunch(root, 'mainThread', TRIAL_STEPS);
  const steps = Math.round((TRIAL_STEPS * 2 * TASK_MS) / (await timeLaunch(root, 'mainThread', TRIAL_STEPS)));
  const [onMain, onPool] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    onMain.push(await timeLaunch(root, 'mainThread', steps));
    onPool.push(await timeLaunch(root, 'taskPool', steps));
  }
  const show = (times) => `${Math.round(median(times))} ms (${times.map(Math.round).join(', ')})`;
  const ratio = (pick) => (pick(onMain) / pick(onPool)).toFixed(2);
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
  console.log(`main thread  ${show(onMain)}`);
  console.log(`pool         ${show(onPool)}; the first includes starting the threads`);
  console.log(
    `speed-up     ${ratio(median)} by medians, ${ratio((times) => Math.min(...times))} by the fastest rounds`,
  );
} finally {
  rmSync(root, { recursive: true, force: true });
}
