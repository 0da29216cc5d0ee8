// Follows JsAbilityStage::RunAutoStartupTask in ability_ability_runtime, js_ability_stage.cpp.
import type { StageCreation } from '@stagesim/ability-runtime';
import type { DeclaredTask } from '../graph/declared.ts';
import { Since } from '../graph/levels.ts';
import { selectAutomatic } from '../graph/selection.ts';
import { reportStuckLaunch } from '../runs/diagnostics.ts';
import { registryOf, withDependencies } from '../runs/registry.ts';
import { type ModuleStartup, registerModule } from './registration.ts';

/** Runs a module's automatic tasks on the way to its AbilityStage's `onCreate`. */
export function prepareStage(creation: StageCreation): void {
  if (creation.process.apiLevel < Since.schedulerPhase) creation.loadStage();
  const startup = registerModule(creation);
  if (!startup) {
    creation.resume();
    return;
  }
  runPhase(creation, startup, 'preAbilityStageLoad', () => {
    creation.loadStage();
    runPhase(creation, startup, 'postAbilityStageLoad', creation.resume);
  });
}

function runPhase(
  { process, module, want, context }: StageCreation,
  { config, customization }: ModuleStartup,
  phase: DeclaredTask['schedulerPhase'],
  proceed: () => void,
): void {
  const registry = registryOf(process);
  const declared = Array.from(registry.codeTasks.values(), (task) => task.declared);
  const own = declared.filter(({ owner }) => owner === module);
  const selected = selectAutomatic(own, want, customization).filter((task) => task.schedulerPhase === phase);
  const names = selected.map(({ name }) => name);
  const tasks = withDependencies(registry.codeTasks, names);
  if (tasks.length === 0) {
    proceed();
    return;
  }
  for (const task of tasks) {
    if (task.declared.owner.type === 'shared') task.context = context;
  }
  const run = registry.createRun(phase, tasks);
  const graphError = run.validate();
  if (graphError) {
    run.refuse(config, graphError);
    proceed();
    return;
  }

  let isWaiting = true;
  const giveUp = (): void => {
    if (isWaiting) reportStuckLaunch(process.realm, module.name, run.pending);
    isWaiting = false;
  };
  const release = (): void => {
    isWaiting = false;
    process.signals.off('freezing', giveUp);
    proceed();
  };
  process.signals.once('freezing', giveUp);
  run.onTimeout = giveUp;
  if (run.start(config, release) && !run.isReleased) release();
}
