import type { Delivery } from '../interfaces/requests.ts';
import type { AbilityThread } from './ability-thread.ts';
import type { AbilityWindow } from './ability-window.ts';
import type { AppProcess } from './app-process.ts';
import type { ExtensionClass } from './extension-thread.ts';
import type { RuntimeHooks } from './hooks.ts';
import type { StageThread } from './stage-thread.ts';

/** What the wiring plugs into a process. The features lie above this folder, so the app side imports none. */
export interface AppFeatures {
  readonly hooks: RuntimeHooks<AppProcess, AbilityWindow>;
  /** By the `type` in the manifest. */
  readonly extensionTypes: ReadonlyMap<string, ExtensionClass>;
  createApplicationContext(process: AppProcess): AppContext;
  createStageContext(stage: StageThread): object;
  createAbilityContext(ability: AbilityThread, stage: StageThread): AppContext;
  recoveryOf(process: AppProcess): ProcessRecovery;
}

/** A context object, as far as the packages above look into it. */
export interface AppContext {
  readonly resourceManager: unknown;
}

/** What a process asks of appRecovery. */
export interface ProcessRecovery {
  /** Whether `onFailure` would call `onSaveState`. */
  readonly savesOnFailure: boolean;
  /** Gives `undefined` for an ability that does not take part. */
  register(ability: AbilityThread): StateSaver | undefined;
  /** Called just before a crash or a freeze ends the process. */
  onFailure(failure: 'JS_CRASH' | 'APP_FREEZE'): void;
}

/** Saves and restores the state of one ability. */
export interface StateSaver {
  /** Saves, if the settings ask for that when the ability goes to the background. */
  saveOnBackground(): void;
  /** Adds the saved data and pages to a launch that is a recovery. The state can be restored only once. */
  restore(launch: Delivery): Delivery;
}
