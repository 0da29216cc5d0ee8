import { attached, BusinessError } from '@stagesim/kernel';
import type { AbilityThread } from '../app/ability-thread.ts';
import type { AppProcess } from '../app/app-process.ts';
import type { Component, InstalledApp } from '../bundles/installed-app.ts';
import { LaunchReason } from '../system/ability-record.ts';
import { launcher } from '../system/sender.ts';
import { traced } from '../system/traced-request.ts';
import type { WantParameters } from '../want/parameters.ts';
import { sendWant } from '../want/transit.ts';
import { type Want, withParameters } from '../want/want.ts';

export const RestartFlag = { ALWAYS: 0, JS_CRASH: 1, APP_FREEZE: 2, NEVER: 0xffff } as const;
export const SaveOccasion = { ERROR: 1, BACKGROUND: 2 } as const;

const APP_RECOVERY_STATE = 1;
const ALL_AGREE = 0;
const RECOVERY_AGREE = 3;
const MIN_INTERVAL_MS = 60_000;

interface SavedState {
  readonly parameters: WantParameters;
  readonly pages: unknown;
}

/** What outlives the process. */
const storeOf = attached((_app: InstalledApp) => ({
  saved: new Map<Component, SavedState>(),
  lastRestart: -Infinity,
}));

/** appRecovery in one process. Until it is enabled, `onSaveState` never fires. */
export class Recovery {
  /** `setRestartWant`: the ability to come back as. */
  restartWant: Want | undefined;
  readonly #process: AppProcess;
  readonly #abilities = new Set<AbilityThread>();
  #settings: { restart: number; occasion: number } | undefined;
  #isRecovering = false;

  constructor(process: AppProcess) {
    this.#process = process;
  }

  enable(restart: number, occasion: number): void {
    this.#settings = { restart, occasion };
  }

  /** Only an ability that loads after `enable` takes part; beyond the first, only a `recoverable` one. */
  enrol(ability: AbilityThread): void {
    if (!this.#settings || (this.#abilities.size > 0 && !ability.record.component.manifest.recoverable))
      return;
    this.#abilities.add(ability);
    ability.record.onGone(() => this.#abilities.delete(ability));
  }

  /** `saveAppState`. Gives whether there is anything to save, which then happens in a later task. */
  saveLater(only: AbilityThread | undefined): boolean {
    const abilities = [...this.#abilities].filter((ability) => !only || ability === only);
    for (const ability of abilities) this.#process.realm.loop.post(() => this.#save(ability));
    return abilities.length > 0;
  }

  onBackground(ability: AbilityThread): void {
    const isWanted = ability.isRestoreEnabled && this.#savesOn(SaveOccasion.BACKGROUND);
    if (isWanted && this.#abilities.has(ability)) this.#save(ability);
  }

  /** Called just before a crash or freeze ends the process. */
  onFault(fault: typeof RestartFlag.JS_CRASH | typeof RestartFlag.APP_FREEZE): void {
    if (!this.#settings || this.#isRecovering) return;
    this.#isRecovering = true;
    const { restart } = this.#settings;
    if (fault === RestartFlag.JS_CRASH && this.#savesOn(SaveOccasion.ERROR)) {
      for (const ability of this.#abilities) this.#save(ability);
    }
    if (restart === RestartFlag.ALWAYS || (restart !== RestartFlag.NEVER && restart & fault))
      this.#scheduleRestart();
  }

  /** `appRecovery.restartApp`. Without recovery enabled it does nothing. */
  restart(): void {
    if (!this.#settings) return;
    this.#process.system.loop.post(() => {
      this.#scheduleRestart();
      this.#process.exit('appRecovery.restartApp');
    });
  }

  #savesOn(occasion: number): boolean {
    return ((this.#settings?.occasion ?? 0) & occasion) !== 0;
  }

  #save(ability: AbilityThread): void {
    const { realm, listeners, apiLevel } = this.#process;
    const { callbacks } = ability;
    const parameters = realm.adopt({});
    const finish = (answer: unknown): void => {
      if (answer === ALL_AGREE || answer === RECOVERY_AGREE)
        realm.enter(() => this.#keep(ability, parameters));
      listeners.notifyLifecycle(ability, 'onAbilitySaveState');
    };
    listeners.notifyLifecycle(ability, 'onAbilityWillSaveState');
    const name = apiLevel >= 20 && callbacks.has('onSaveStateAsync') ? 'onSaveStateAsync' : 'onSaveState';
    const answer = callbacks.call(name, APP_RECOVERY_STATE, parameters);
    if (name === 'onSaveState' || !realm.follow(answer, finish)) finish(answer);
  }

  #keep({ record, window }: AbilityThread, filled: unknown): void {
    try {
      const { parameters } = sendWant(this.#process, { parameters: filled });
      storeOf(this.#process.app).saved.set(record.component, {
        parameters,
        pages: window?.content?.savePages(),
      });
    } catch (error) {
      // Too large to keep; sendWant has told the developer.
      if (!(error instanceof BusinessError)) throw error;
    }
  }

  /** Only a foreground ability comes back, and at most once a minute. */
  #scheduleRestart(): void {
    const { system, app } = this.#process;
    const store = storeOf(app);
    const record = [...this.#abilities].find((ability) => ability.record.isShown)?.record;
    if (!record || system.loop.now() - store.lastRestart < MIN_INTERVAL_MS) return;
    store.lastRestart = system.loop.now();

    const named = this.restartWant && app.account.findAbility(this.restartWant);
    const target = named?.app === app ? named : record.component;
    const saved = store.saved.get(target);
    store.saved.delete(target);
    const want = withParameters(target === named ? (this.restartWant as Want) : record.launch.want, {
      ...saved?.parameters,
      'ohos.ability.params.abilityRecoveryRestart': true,
    });
    const request = {
      want,
      caller: launcher,
      special: { launchReason: LaunchReason.APP_RECOVERY, pages: saved?.pages },
    };
    system.loop.post(() =>
      system.starter.startChecked(request, traced(system, request, () => ({ target })).target),
    );
  }
}
