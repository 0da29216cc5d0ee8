import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/sdk';
import { prepareStage } from './launch/prepare-stage.ts';
import { baseClassModules } from './modules/base-classes.ts';
import { startupManager } from './modules/startup-manager.ts';

export { type DeclaredTask, declaredTasks, type TaskList } from './graph/declared.ts';
export { dependencyClosure, findGraphErrors } from './graph/dependencies.ts';
export { describeDuplicate, describeGraphError } from './graph/diagnostics.ts';
export { checkApiLevel } from './graph/levels.ts';
export { checkLibraryProfile } from './graph/libraries.ts';

/** The platform modules that a task's file needs on any thread. */
export const appStartupThreadModules: PlatformTable = { modules: baseClassModules };

/** The platform modules of an app's main thread. */
export const appStartupModules: PlatformTable<AppProcess> = {
  modules: { ...baseClassModules, '@ohos.app.appstartup.startupManager': startupManager },
};

/** Runs the automatic tasks while the ability runtime creates an AbilityStage. */
export const appStartupHooks: Partial<RuntimeHooks> = { prepareStage };
