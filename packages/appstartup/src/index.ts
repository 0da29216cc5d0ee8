import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/sdk';
import { prepareStage } from './launch.ts';
import { baseClassModules } from './modules/base-classes.ts';
import { startupManager } from './modules/startup-manager.ts';

export { type DeclaredTask, declaredTasks } from './graph/declared.ts';
export { closureOf, graphFaults } from './graph/dependencies.ts';
export { describeGraphFault, describeShadowed } from './graph/faults.ts';
export { levelFaults } from './graph/levels.ts';
export { libraryFaults } from './graph/libraries.ts';

/** What a task's file needs on any thread. */
export const appStartupThreadModules: PlatformTable = { modules: baseClassModules };

export const appStartupModules: PlatformTable<AppProcess> = {
  modules: { ...baseClassModules, '@ohos.app.appstartup.startupManager': startupManager },
};

export const appStartupHooks: Partial<RuntimeHooks> = { prepareStage };
