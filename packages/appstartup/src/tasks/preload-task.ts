import type { AppProcess } from '@stagesim/ability-runtime';
import type { DeclaredTask } from '../graph/declared.ts';
import { type OnResult, planOf, Task } from './task.ts';

/** A task of `appPreloadHintStartupTasks`. */
export class PreloadTask extends Task {
  readonly declared: DeclaredTask;

  constructor(process: AppProcess, declared: DeclaredTask) {
    super(process, { ...planOf(declared), runOnThread: 'preloadThread', waited: false }, declared.at);
    this.declared = declared;
  }

  protected init(finish: OnResult): undefined {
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
