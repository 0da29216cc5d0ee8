// Follows JsAbilityStage::RegisterAppStartupTask in ability_ability_runtime, js_ability_stage.cpp.
import { perProcess, type StageCreation } from '@stagesim/ability-runtime';
import type { ProjectModule } from '@stagesim/project';
import { type DeclaredTask, declaredTasks, type TaskList } from '../graph/declared.ts';
import { checkApiLevel, Since } from '../graph/levels.ts';
import { checkLibraryProfile } from '../graph/libraries.ts';
import { selectAutomatic } from '../graph/selection.ts';
import { type RunConfig, readConfig } from '../runs/config.ts';
import { registryOf, withDependencies } from '../runs/registry.ts';
import { CodeTask } from '../tasks/code-task.ts';
import { constructDefault } from '../tasks/construct.ts';
import { PreloadTask } from '../tasks/preload-task.ts';

export interface ModuleStartup {
  readonly config: RunConfig;
  /** What `onRequestCustomMatchRule` returned. */
  readonly customization: string;
}

interface ProcessState {
  /** Whether AppStartup runs in this process. Its first stage decides. */
  isEligible?: boolean;
  /** Whether a task is constructed on first use, and not when it is registered. */
  isLazy: boolean;
}

const stateOf = perProcess((): ProcessState => ({ isLazy: false }));

/** An extension triggers AppStartup only inside the app's main one. */
function isEligible({ process, module, want }: StageCreation): boolean {
  const extension = module.extensionAbilities.find(({ name }) => name === want?.abilityName);
  if (!extension) return true;
  if (process.apiLevel < Since.processFilter) return extension.type !== 'backup';
  return [process.app.bundleName, process.app.project.app.raw.process].includes(process.name);
}

/** Reads the profiles, calls the config entry and registers the tasks. `undefined` if nothing is to run. */
export function registerModule(creation: StageCreation): ModuleStartup | undefined {
  const { process, module } = creation;
  const { app, apiLevel, realm } = process;
  const state = stateOf(process);
  const startsProcess = state.isEligible === undefined;
  state.isEligible ??= isEligible(creation);
  if (!state.isEligible || !module.appStartup) return undefined;

  // HSPs are read along with the module that starts the process, or never.
  const owners = [module, ...(startsProcess ? app.modules.filter(({ type }) => type === 'shared') : [])];
  for (const warning of owners.flatMap((owner) => checkApiLevel(owner, apiLevel))) realm.diagnose(warning);
  if (apiLevel < Since[module.type]) return undefined;
  const merged = owners.flatMap(({ name, bundledHars }) => [name, ...bundledHars]);
  const problems = app.project.modules
    .filter(({ name }) => merged.includes(name))
    .flatMap(checkLibraryProfile);
  for (const problem of problems) realm.diagnose({ severity: 'warning', ...problem });
  const read = (list: TaskList): DeclaredTask[] =>
    owners.flatMap((owner) => declaredTasks(app.project, owner, list, apiLevel));

  const registry = registryOf(process);
  for (const declared of read('appPreloadHintStartupTasks')) {
    registry.add(registry.preloads, new PreloadTask(process, declared));
  }
  if (startsProcess) preloadLibraries(creation);

  const tasks = read('startupTasks');
  if (startsProcess && tasks.length === 0) return undefined;
  const startup = callConfigEntry(creation, module);
  if (!startup) return undefined;
  if (module.type === 'entry') registry.entryConfig = startup.config;
  state.isLazy ||= tasks.some((task) => task.matchRules || task.schedulerPhase === 'preAbilityStageLoad');
  for (const declared of tasks) {
    const task = new CodeTask(process, declared, creation.context);
    if (!state.isLazy) task.load();
    registry.add(registry.codeTasks, task);
  }
  return startup;
}

function callConfigEntry({ process, want }: StageCreation, module: ProjectModule): ModuleStartup | undefined {
  const { realm, apiLevel } = process;
  const file = module.appStartup?.configEntry?.file;
  const entry = file === undefined ? undefined : constructDefault(realm, file, 'StartupConfigEntry');
  if (!entry) return undefined;
  const config = readConfig(realm, realm.callMethod(entry, 'onConfig'));
  const asksForRule = want !== undefined && apiLevel >= Since.matchRules;
  const rule = asksForRule ? realm.callMethod(entry, 'onRequestCustomMatchRule', want) : undefined;
  return { config, customization: typeof rule === 'string' ? rule : '' };
}

/** A device may not finish these: its preload thread stops once the main thread has linked the first module. */
function preloadLibraries({ process, want }: StageCreation): void {
  const registry = registryOf(process);
  const declared = Array.from(registry.preloads.values(), (task) => task.declared);
  const names = selectAutomatic(declared, want).map(({ name }) => name);
  const tasks = withDependencies(registry.preloads, names);
  if (tasks.length === 0) return;
  const run = registry.createRun('preload', tasks);
  if (run.validate()) return;
  const stops = tasks.map((_task, count) => `library preloading stops after ${count} of ${tasks.length}`);
  const outcome = process.realm.loop.choose({
    race: 'library-preload-stop',
    outcomes: ['every library is preloaded in time', ...stops],
  });
  if (outcome > 0) run.isStopped = () => tasks.filter(({ result }) => result).length >= outcome - 1;
  run.start({});
}
