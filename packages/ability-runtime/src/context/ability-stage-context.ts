// Follows CreateJsAbilityStageContext in ability_ability_runtime, js_ability_stage_context.cpp.
import { hapModuleInfo } from '../bundles/info-objects.ts';
import type { StageThread } from '../joined/types.ts';
import { Context, ContextType, lazyProperty } from './context.ts';

export class AbilityStageContext extends Context {
  static override readonly api = 'application/AbilityStageContext.AbilityStageContext';
  readonly #stage: StageThread;

  constructor(stage: StageThread) {
    const { process, module, area } = stage;
    super({ process, module, area }, ContextType.ABILITY_STAGE);
    this.#stage = stage;
  }

  get currentHapModuleInfo(): unknown {
    return lazyProperty(this, 'moduleInfo', ({ process }) => hapModuleInfo(process.app, this.#stage.module));
  }

  get launchElement(): unknown {
    const { process, module, launchWant } = this.#stage;
    if (process.apiLevel < 24) return undefined;
    // The stage of a `specified` ability is created without the Want.
    if (!launchWant) return process.platform.missingMember(AbilityStageContext.api, 'launchElement');
    const { deviceId, bundleName, abilityName } = launchWant;
    return { deviceId, bundleName, moduleName: module.name, abilityName };
  }

  get config(): unknown {
    return this.#stage.config;
  }
}
