// Follows AbilityRecovery in ability_ability_runtime, ability_recovery.cpp, and JsUIAbility::OnSaveState.
import { BusinessError } from '@stagesim/sdk';
import type { StateSaver } from '../app/features.ts';
import { appData } from '../bundles/installed-app.ts';
import { type Delivery, LaunchReason } from '../interfaces/requests.ts';
import type { AbilityThread } from '../joined/types.ts';
import { sendWant } from '../rpc/want-transit.ts';
import type { Mission } from '../system/mission.ts';
import type { WantParameters } from '../want/parameters.ts';
import { withParameters } from '../want/want.ts';

/** `appRecovery.SaveOccasionFlag`. */
export const SaveOccasion = { ERROR: 1, BACKGROUND: 2 } as const;
/** `appRecovery.SaveModeFlag`. */
export const SaveMode = { FILE: 1, SHARED_MEMORY: 2 } as const;

export interface SaveSettings {
  readonly occasion: number;
  readonly mode: number;
}

/** For an ability that loaded before `enableAppRecovery`, or without it. */
const DEFAULT_SETTINGS: SaveSettings = { occasion: SaveOccasion.BACKGROUND, mode: SaveMode.FILE };

const APP_RECOVERY_STATE = 1;
const ALL_AGREE = 0;
const RECOVERY_AGREE = 3;

interface SavedState {
  readonly parameters: WantParameters;
  /** The router stack. */
  readonly pages: unknown;
}

/** A device keeps one file for each mission among the app's data. */
const savedStatesOf = appData(() => new WeakMap<Mission, SavedState>());

/** Saves and restores the state of one ability, with the settings that held when it loaded. */
export class AbilityRecovery implements StateSaver {
  readonly ability: AbilityThread;
  readonly #settings: SaveSettings;
  #inMemory: SavedState | undefined;

  constructor(ability: AbilityThread, settings = DEFAULT_SETTINGS) {
    this.ability = ability;
    this.#settings = settings;
  }

  savesOn(occasion: number): boolean {
    return (this.#settings.occasion & occasion) !== 0;
  }

  saveOnBackground(): void {
    if (this.savesOn(SaveOccasion.BACKGROUND)) this.save();
  }

  save(): void {
    const { ability } = this;
    const { realm, listeners, apiLevel } = ability.process;
    const filled = realm.adopt({});
    listeners.notifyLifecycle(ability, 'onAbilityWillSaveState');
    const isAsync = apiLevel >= 20 && ability.callbacks.has('onSaveStateAsync');
    // One entry into the realm, so that the copy is made before anything after an `await` runs.
    realm.enter(() => {
      const name = isAsync ? 'onSaveStateAsync' : 'onSaveState';
      const returned = ability.callbacks.call(name, APP_RECOVERY_STATE, filled);
      const keys = Object.keys(filled);
      const parameters = this.#copy(filled);
      const finish = (result: unknown): void => {
        if (!parameters || (result !== ALL_AGREE && result !== RECOVERY_AGREE)) return;
        this.#warnOfLateKeys(Object.keys(filled).filter((key) => !keys.includes(key)));
        this.#keep({ parameters, pages: ability.window?.content?.savePages() });
      };
      if (isAsync ? !realm.follow(returned, finish) : typeof returned !== 'number') return;
      listeners.notifyLifecycle(ability, 'onAbilitySaveState');
      if (!isAsync) finish(returned);
    });
  }

  /** Writes out what was saved to shared memory. Only a crash does this. */
  persist(): void {
    if (this.#inMemory) this.#savedStates.set(this.ability.record.mission, this.#inMemory);
  }

  restore(launch: Delivery): Delivery {
    const { mission } = this.ability.record;
    const saved = this.#savedStates.get(mission);
    if (!saved || launch.launchReason !== LaunchReason.APP_RECOVERY) return launch;
    this.#savedStates.delete(mission);
    return { ...launch, want: withParameters(launch.want, saved.parameters), pages: saved.pages };
  }

  get #savedStates(): WeakMap<Mission, SavedState> {
    return savedStatesOf(this.ability.process.app);
  }

  #copy(parameters: unknown): WantParameters | undefined {
    try {
      return sendWant(this.ability.process, { parameters }).parameters;
    } catch (error) {
      if (!(error instanceof BusinessError)) throw error;
      // The data is too large to keep. `sendWant` has told the developer.
      return undefined;
    }
  }

  #keep(state: SavedState): void {
    const { mission } = this.ability.record;
    if (this.#settings.mode === SaveMode.FILE) this.#savedStates.set(mission, state);
    else this.#inMemory = state;
    mission.hasRecoveryInfo = true;
  }

  #warnOfLateKeys(keys: readonly string[]): void {
    if (keys.length === 0) return;
    this.ability.warnOnce('onSaveStateAsync', {
      code: 'STATE_NOT_SAVED',
      message: `onSaveStateAsync sets ${keys.join(', ')} after an await. By then the data has been copied, so this is not saved.`,
      remedy: 'Fill wantParam before the first await.',
    });
  }
}
