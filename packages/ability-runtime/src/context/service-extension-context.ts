import type { StageThread } from '../app/stage-thread.ts';
import { extensionAbilityInfo } from '../bundles/info-objects.ts';
import type { ExtensionThread } from '../extensions/extension-thread.ts';
import { ComponentContext } from './component-context.ts';
import { lazily } from './context.ts';
import { askSystem } from './start-calls.ts';

/** The context of a ServiceExtensionAbility, and of an AppServiceExtensionAbility. */
export class ServiceExtensionContext extends ComponentContext {
  static override readonly api = 'application/ServiceExtensionContext.ServiceExtensionContext';
  readonly #extension: ExtensionThread;
  readonly #info: () => unknown;

  constructor(extension: ExtensionThread, stage: StageThread) {
    super(extension, stage);
    this.#extension = extension;
    this.#info = lazily(extension.process, () => extensionAbilityInfo(extension.record.component));
  }

  get extensionAbilityInfo(): unknown {
    return this.#info();
  }

  get config(): unknown {
    return this.#extension.config;
  }

  /** `contextConstant.ContextType` is 4 for an app service and 5 for a service. */
  override isContextOf(contextType: unknown): boolean {
    return contextType === (this.#extension.record.component.manifest.type === 'appService' ? 4 : 5);
  }

  terminateSelf(callback?: unknown): Promise<unknown> | undefined {
    const { process, record } = this.#extension;
    return askSystem(process, 'terminateSelf', callback, (pending) => {
      pending.resolve();
      record.stop();
    });
  }
}
