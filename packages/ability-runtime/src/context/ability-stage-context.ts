import type { StageThread } from '../app/stage-thread.ts';
import { hapModuleInfo } from '../bundles/info-objects.ts';
import { Context, lazily } from './context.ts';

export class AbilityStageContext extends Context {
  static override readonly api = 'application/AbilityStageContext.AbilityStageContext';
  readonly #stage: StageThread;
  readonly #moduleInfo: () => unknown;

  constructor(stage: StageThread) {
    const { process, module, area } = stage;
    super({ process, module, area });
    this.#stage = stage;
    this.#moduleInfo = lazily(process, () => hapModuleInfo(process.app, module));
  }

  get currentHapModuleInfo(): unknown {
    return this.#moduleInfo();
  }

  get config(): unknown {
    return this.#stage.config;
  }
}
