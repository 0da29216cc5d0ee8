// Follows StartupManager::CreateAppPreloadSoTask in ability_ability_runtime, startup_manager.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import { postRacing } from '@stagesim/kernel';
import type { BusinessError } from '@stagesim/sdk';
import { type OnResult, Task } from '../tasks/task.ts';
import type { Run } from './run.ts';

/**
 * Stands for all the preloads of a manual run, as one task that nothing waits for. The name is the
 * device's.
 */
export class PreloadBatch extends Task {
  readonly #run: Run;

  constructor(process: AppProcess, module: string, run: Run) {
    const name = '_AppLoadSoTask';
    super(process, { name, module, runOnThread: 'mainThread', waited: false, dependencies: [] }, undefined);
    this.#run = run;
  }

  protected init(finish: OnResult): BusinessError | undefined {
    const { loop } = this.process.realm;
    const error = this.#run.validate();
    if (error) {
      finish({ error });
      return error;
    }
    postRacing(loop, { race: 'library-preload', subject: 'the loading of libraries' }, () => {
      this.#run.start({});
      loop.post(() => finish({ value: undefined }));
    });
    return undefined;
  }
}
