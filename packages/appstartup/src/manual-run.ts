import type { AppProcess } from '@stagesim/ability-runtime';
import type { BusinessError } from '@stagesim/sdk';
import { readConfig } from './config.ts';
import { StartupCode, startupError } from './errors.ts';
import { graphFaults } from './graph/dependencies.ts';
import { suggestTask } from './graph/faults.ts';
import { Since } from './graph/levels.ts';
import { reachedFrom, registryOf } from './registry.ts';
import { PreloadBatch } from './tasks/preloads.ts';

/** `startupManager.run`. `rest` is `[]`, `[config]` or `[context, config]`, told apart by length alone. */
export function runManually(process: AppProcess, names: string[], rest: unknown[]): Promise<unknown> {
  const { realm, apiLevel } = process;
  const registry = registryOf(process);
  const hasContext = rest.length > 1 && apiLevel >= Since.runWithContext;
  const config = rest.length > 0 ? readConfig(realm, rest[hasContext ? 1 : 0]) : registry.entryConfig;
  if (names.length === 0) throw startupError(StartupCode.internal);
  for (const name of names) checkName(process, name, hasContext);

  const tasks = reachedFrom(registry.codeTasks, names);
  const run = registry.createRun('manual', tasks, preloadBatch(process, names));
  if (hasContext) for (const task of tasks) task.context = rest[0];
  const fault = run.validate();
  if (fault) {
    // The supplied config is attached only after the graph has been checked.
    run.refuse(registry.entryConfig, fault);
    throw fault;
  }
  const { promise, resolve, reject } = realm.defer();
  const error = run.start(config, (failure) => (failure ? reject(failure) : resolve(null)));
  if (error && !run.isReleased) throw error;
  return promise;
}

function checkName(process: AppProcess, name: string, hasContext: boolean): void {
  const registry = registryOf(process);
  const refusal = (cause: string, remedy: string): BusinessError => {
    const message = `startupManager.run throws 28800001 and runs nothing: "${name}" ${cause}.`;
    process.realm.diagnose({ severity: 'warning', code: 'UNKNOWN_STARTUP_TASK', message, remedy });
    return startupError(StartupCode.notFound);
  };
  if (!registry.find(name)) {
    const known = [...registry.codeTasks.keys(), ...registry.preloads.keys()];
    const remedy = "A HAP's tasks are known only once its AbilityStage has been created.";
    throw refusal('is no task of this process', suggestTask(name, known, remedy));
  }
  if (!hasContext && registry.codeTasks.get(name)?.declared.owner.type === 'feature') {
    throw refusal(
      'belongs to a feature HAP',
      'Call run(names, context, config) with its AbilityStageContext.',
    );
  }
}

function preloadBatch(process: AppProcess, names: readonly string[]): PreloadBatch[] {
  const registry = registryOf(process);
  const preloads = reachedFrom(registry.preloads, names);
  if (!preloads[0]) return [];
  const run = registry.createRun('preload', preloads);
  // Unlike a cycle, an unknown library is noticed before any listener is attached.
  const [fault] = graphFaults(preloads.map(({ declared }) => declared));
  if (fault?.kind === 'unknown') throw run.validate();
  return [new PreloadBatch(process, preloads[0].plan.module, run)];
}
