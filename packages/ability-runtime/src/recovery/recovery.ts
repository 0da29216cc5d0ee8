// Follows AppRecovery in ability_ability_runtime, app_recovery.cpp, and AbilityManagerService::ScheduleRecoverAbility.
import { lazyFor } from '@stagesim/kernel';
import type { ProcessRecovery } from '../app/features.ts';
import type { Component, InstalledApp } from '../bundles/installed-app.ts';
import { ExitReason, LaunchReason } from '../interfaces/requests.ts';
import { launcher } from '../interfaces/senders.ts';
import type { AbilityThread, AppProcess } from '../joined/types.ts';
import type { AbilityRecord } from '../system/ability-record.ts';
import { RECOVERY_RESTART } from '../system/recovery-launch.ts';
import { type Want, withParameters } from '../want/want.ts';
import { AbilityRecovery, SaveOccasion, type SaveSettings } from './ability-recovery.ts';

/** `appRecovery.RestartFlag`. */
export const RestartFlag = { ALWAYS: 0, JS_CRASH: 1, APP_FREEZE: 2, CPP_CRASH: 4, NEVER: 0xffff } as const;

export interface RecoverySettings extends SaveSettings {
  readonly restart: number;
}

const MIN_INTERVAL_MS = 60_000;
const ENABLE_FIRST = 'Call appRecovery.enableAppRecovery first, in AbilityStage.onCreate.';

const historyOf = lazyFor((_app: InstalledApp) => ({ lastRestart: -Infinity }));

/** appRecovery in one process. */
class Recovery implements ProcessRecovery {
  readonly #process: AppProcess;
  readonly #registered = new Set<AbilityRecovery>();
  #settings: RecoverySettings | undefined;
  #restartWant: Want | undefined;
  #isRecovering = false;

  constructor(process: AppProcess) {
    this.#process = process;
  }

  get savesOnFailure(): boolean {
    return !this.#isRecovering && ((this.#settings?.occasion ?? 0) & SaveOccasion.ERROR) !== 0;
  }

  enable(settings: RecoverySettings): void {
    this.#settings = settings;
  }

  setRestartWant(want: Want): void {
    if (this.#settings) this.#restartWant = want;
    else this.warnIgnored('setRestartWant does nothing, because recovery is not enabled.', ENABLE_FIRST);
  }

  /** Every ability takes part, but once recovery is enabled only the first and the `recoverable` ones. */
  register(ability: AbilityThread): AbilityRecovery | undefined {
    const { record } = ability;
    if (this.#settings && this.#registered.size > 0 && !record.component.manifest.recoverable)
      return undefined;
    const recovery = new AbilityRecovery(ability, this.#settings);
    this.#registered.add(recovery);
    record.onGone(() => this.#registered.delete(recovery));
    return recovery;
  }

  /** `saveAppState`. Gives whether recovery is enabled; the save happens in a later task. */
  saveLater(only: AbilityThread | undefined): boolean {
    if (!this.#settings) return false;
    this.#process.realm.loop.post(() => {
      for (const recovery of this.#registered) if (!only || recovery.ability === only) recovery.save();
    });
    return true;
  }

  onFailure(failure: 'JS_CRASH' | 'APP_FREEZE'): void {
    if (!this.#settings || this.#isRecovering) return;
    const { savesOnFailure } = this;
    this.#isRecovering = true;
    const { restart } = this.#settings;
    const restarts =
      restart === RestartFlag.ALWAYS ||
      (restart !== RestartFlag.NEVER && (restart & RestartFlag[failure]) !== 0);
    const isCrash = failure === 'JS_CRASH';
    if (isCrash) for (const recovery of this.#registered) recovery.persist();
    // A crash only queues the save, and without a restart the process exits before that task runs.
    if (savesOnFailure && (restarts || !isCrash)) this.#saveOnError();
    const shown = this.#shownAbility();
    if (restarts && shown) this.#recover(shown);
  }

  /** `appRecovery.restartApp`. */
  restart(): void {
    const ignore = (cause: string, remedy: string): void =>
      this.warnIgnored(`appRecovery.restartApp does nothing, because ${cause}.`, remedy);
    const shown = this.#shownAbility();
    if (!this.#settings) ignore('recovery is not enabled', ENABLE_FIRST);
    else if (this.#settings.restart === RestartFlag.NEVER)
      ignore('the restart flag is NO_RESTART', 'Pass another RestartFlag to enableAppRecovery.');
    else if (!shown)
      ignore(
        'no recoverable ability is in the foreground',
        'Call it from the foreground, after onForeground.',
      );
    else this.#recover(shown, true);
  }

  warnIgnored(message: string, remedy: string): void {
    this.#process.warnOnce({ code: 'RECOVERY_IGNORED', message, remedy });
  }

  #saveOnError(): void {
    for (const recovery of this.#registered) {
      const { ability } = recovery;
      if (recovery.savesOn(SaveOccasion.ERROR)) recovery.save();
      else if (ability.callbacks.has('onSaveState'))
        ability.warnOnce('onSaveState', {
          code: 'STATE_NOT_SAVED',
          message: `onSaveState is not called for this error, because ${ability.record.name} loaded before recovery was enabled.`,
          remedy: ENABLE_FIRST,
        });
    }
  }

  #shownAbility(): AbilityRecord | undefined {
    const abilities = [...this.#registered].map(({ ability }) => ability);
    return abilities.findLast(({ record, window }) => record.isShown && window?.isVisible)?.record;
  }

  #restartTarget(record: AbilityRecord): Component | undefined {
    const { app } = this.#process;
    const want = this.#restartWant;
    const target = want ? app.account.findAbility(want) : record.component;
    if (target?.app === app) return target;
    this.warnIgnored(
      'The app is not restarted, because the Want given to setRestartWant names none of its UIAbilities.',
      'Set bundleName and abilityName in that Want.',
    );
    return undefined;
  }

  /** Within a minute of the last recovery, the process is only killed. */
  #recover(record: AbilityRecord, isRequested = false): void {
    const process = this.#process;
    const { system, app } = process;
    const history = historyOf(app);
    const isTooSoon = system.loop.now() - history.lastRestart < MIN_INTERVAL_MS;
    const target = isTooSoon ? undefined : this.#restartTarget(record);
    if (isTooSoon)
      this.warnIgnored(
        'The app is killed and not restarted, because it was recovered less than a minute ago.',
        'Let a minute pass between two recoveries.',
      );
    else if (target) history.lastRestart = system.loop.now();
    else return;
    if (isRequested) system.recordExitReason(process, ExitReason.NORMAL, '');
    system.loop.post(() => {
      for (const other of target ? system.processes.of(app) : [process])
        other.exit(isRequested ? 'appRecovery.restartApp' : 'restarted by appRecovery');
      if (target) this.#start(target, record);
    });
  }

  #start(target: Component, record: AbilityRecord): void {
    const isSameCard = target === record.component && target.manifest.launchType === 'multiton';
    const request = {
      want: withParameters(this.#restartWant ?? record.latestWant, { [RECOVERY_RESTART]: true }),
      caller: launcher,
      special: { launchReason: LaunchReason.APP_RECOVERY },
      mission: isSameCard ? record.mission : undefined,
    };
    this.#process.system.starter.startUnchecked(request, target);
  }
}

export const recoveryOf = lazyFor((process: AppProcess) => new Recovery(process));
