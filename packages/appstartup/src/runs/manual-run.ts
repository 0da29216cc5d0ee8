// Follows JsStartupManager::OnRun in ability_ability_runtime, js_startup_manager.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import type { BusinessError } from '@stagesim/sdk';
import { findGraphErrors } from '../graph/dependencies.ts';
import { suggestTask } from '../graph/diagnostics.ts';
import { Since } from '../graph/levels.ts';
import { startupError } from '../tasks/errors.ts';
import { readConfig } from './config.ts';
import { PreloadBatch } from './preload-batch.ts';
import { registryOf, withDependencies } from './registry.ts';

/** `startupManager.run`. `rest` is `[]`, `[config]` or `[context, config]`, told apart by length alone. */
export function runManually(process: AppProcess, names: string[], rest: unknown[]): Promise<unknown> {
  const { realm, apiLevel } = process;
  const registry = registryOf(process);
  const hasContext = rest.length > 1 && apiLevel >= Since.runWithContext;
  const config = rest.length > 0 ? readConfig(realm, rest[hasContext ? 1 : 0]) : registry.entryConfig;
  if (names.length === 0) throw startupError('internal');
  for (const name of names) checkName(process, name, hasContext);

  const tasks = withDependencies(registry.codeTasks, names);
  const run = registry.createRun('manual', tasks, preloadBatch(process, names));
  if (hasContext) for (const task of tasks) task.context = rest[0];
  const graphError = run.validate();
  if (graphError) {
    // A device attaches the given config only after it has checked the graph, so the entry's listener is told.
    run.refuse(registry.entryConfig, graphError);
    throw graphError;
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
    return startupError('notFound');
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
  const preloads = withDependencies(registry.preloads, names);
  if (!preloads[0]) return [];
  const run = registry.createRun('preload', preloads);
  // An unknown library makes `run` throw at once. A cycle of libraries is found only when the batch starts.
  const [graphError] = findGraphErrors(preloads.map(({ declared }) => declared));
  if (graphError?.kind === 'unknown') throw run.validate();
  return [new PreloadBatch(process, preloads[0].plan.module, run)];
}
