import type { AppProcess } from '@stagesim/ability-runtime';
import { postRacing } from '@stagesim/kernel';
import type { BusinessError } from '@stagesim/sdk';
import type { DeclaredTask } from '../graph/declared.ts';
import type { Run } from '../run.ts';
import { type OnOutcome, planOf, Task } from './task.ts';

/** A task of `appPreloadHintStartupTasks`. */
export class PreloadTask extends Task {
  readonly declared: DeclaredTask;

  constructor(process: AppProcess, declared: DeclaredTask) {
    super(process, { ...planOf(declared), runOnThread: 'preloadThread', waited: false }, declared.at);
    this.declared = declared;
  }

  protected init(finish: OnOutcome): undefined {
    const library = this.declared.srcEntry;
    const { system, platform } = this.process;
    try {
      if (!Object.hasOwn(system.options.replacements, library)) platform.reportUnsimulated(library);
    } catch {
      // Strict mode has failed the run, and there is no app code here to throw at.
      return;
    }
    finish({ value: undefined });
  }
}

/** Stands for all the preloads of a manual run, as one task that nothing waits for. The name is the device's. */
export class PreloadBatch extends Task {
  readonly #run: Run;

  constructor(process: AppProcess, module: string, run: Run) {
    const name = '_AppLoadSoTask';
    super(process, { name, module, runOnThread: 'mainThread', waited: false, dependencies: [] }, undefined);
    this.#run = run;
  }

  protected init(finish: OnOutcome): BusinessError | undefined {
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
