import { EventEmitter } from 'node:events';
import { AppProcess } from '../app/app-process.ts';
import type { AppFeatures } from '../app/features.ts';
import { AbilityStageContext } from '../context/ability-stage-context.ts';
import { ApplicationContext } from '../context/application-context.ts';
import { UIAbilityContext } from '../context/ui-ability-context.ts';
import { EXTENSION_TYPES } from '../extensions/extension-types.ts';
import type { SystemOptions } from '../interfaces/ability-manager.ts';
import type * as joined from '../joined/types.ts';
import { recoveryOf } from '../recovery/recovery.ts';
import { AbilityManagerService } from '../system/ability-manager-service.ts';
import { ProcessManager } from '../system/process-manager.ts';

/** One device's ability runtime: the system side, made to start app processes that have every feature plugged in. */
export class AbilitySystem extends AbilityManagerService implements joined.AbilitySystem {
  readonly hooks: joined.RuntimeHooks;
  readonly signals: joined.AbilitySystem['signals'] = new EventEmitter();
  readonly processes: ProcessManager<joined.AppProcess>;

  constructor(options: SystemOptions & { readonly hooks: joined.RuntimeHooks }) {
    super(options, EXTENSION_TYPES);
    this.hooks = options.hooks;
    this.signals.setMaxListeners(0);
    // The casts to and from the joined types hold because every process is made here, with this as its system.
    const features: AppFeatures = {
      hooks: options.hooks as AppFeatures['hooks'],
      extensionTypes: EXTENSION_TYPES,
      createApplicationContext: (process: joined.AppProcess) => new ApplicationContext(process),
      createStageContext: (stage: joined.StageThread) => new AbilityStageContext(stage),
      createAbilityContext: (ability: joined.AbilityThread, stage: joined.StageThread) =>
        new UIAbilityContext(ability, stage),
      recoveryOf,
    };
    this.processes = new ProcessManager(
      this,
      (app, name, pid) => new AppProcess(this, features, app, name, pid) as joined.AppProcess,
    );
  }
}
