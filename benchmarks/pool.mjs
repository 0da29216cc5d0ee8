// Two independent CPU-bound startup tasks, on the pool and on the main thread. It needs two idle cores.
import { createDevice } from '../dist/index.js';
import { check, copyFixture, interleave, ratioRow, timed } from './measure.mjs';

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

/** Times the launch, until both tasks are done and the ability is in front. */
function trialOf(scratch, runOnThread, steps) {
  const startupTasks = ['A', 'B'].map((name) => ({ name, srcEntry: './ets/Crunch.ets', runOnThread }));
  const root = copyFixture(scratch, 'startup-graph', {
    'ets/Crunch.ets': taskSource(steps),
    'ets/EntryAbility.ets': `import { UIAbility } from '@kit.AbilityKit'; export default class Ability extends UIAbility {}`,
    'resources/base/profile/startup_config.json': { startupTasks, configEntry: './ets/startup/Config.ets' },
  });
  return async () => {
    const device = await createDevice({ limits: { taskMs: 60_000 } });
    const app = await device.install(root);
    const time = await timed(() => app.startAbility({ abilityName: 'EntryAbility' }));
    await device.dispose();
    check(device.logs.filter((line) => line === 'crunched').length === 2, 'a task did not run.');
    return time;
  };
}

export async function measurePool(scratch) {
  const [trialMs] = await interleave(1, [trialOf(scratch, 'mainThread', TRIAL_STEPS)]);
  const steps = Math.round((TRIAL_STEPS * 2 * TASK_MS) / trialMs);
  const trials = ['taskPool', 'mainThread'].map((thread) => trialOf(scratch, thread, steps));
  return [
    ratioRow('Two busy startup tasks on the pool, beside the main thread', await interleave(ROUNDS, trials)),
  ];
}
