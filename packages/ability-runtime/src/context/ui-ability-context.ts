import { isFunction, isRecord } from '@stagesim/kernel';
import { boolean, number, parameterError, string } from '@stagesim/sdk';
import {
  askSystem,
  checkedAccount,
  checkedWant,
  readAbilityResult,
  type StartArguments,
  startAbilityForResult,
  startArguments,
} from '../app/start-calls.ts';
import { abilityInfo } from '../bundles/info-objects.ts';
import { requestDialog } from '../connections/dialog-request.ts';
import type { AbilityResult } from '../interfaces/start-request.ts';
import type { AbilityThread, StageThread } from '../joined/types.ts';
import { requestPermissions } from '../permissions/request-permissions.ts';
import { isColorMode } from '../values/configuration.ts';
import { ACCESS_MESSAGES, abilityError } from '../values/errors.ts';
import { readWant } from '../want/want.ts';
import { ComponentContext } from './component-context.ts';
import { ContextType, lazily } from './context.ts';

type Reply = Promise<unknown> | undefined;

const CONTINUE_ACTIVE = 0;

const abilities = new WeakMap<object, AbilityThread>();

/** The ability that a context belongs to, or `undefined` if the value is no UIAbilityContext. */
export function abilityOfContext(value: unknown): AbilityThread | undefined {
  return abilities.get(value as object);
}

function resultArguments(want: unknown, rest: readonly unknown[]): StartArguments {
  return { ...startArguments(checkedWant(want), rest), callback: rest.find(isFunction) };
}

export class UIAbilityContext extends ComponentContext {
  static override readonly api = 'application/UIAbilityContext.UIAbilityContext';
  readonly #ability: AbilityThread;
  readonly #abilityInfo: () => unknown;
  #isTerminating = false;

  constructor(ability: AbilityThread, stage: StageThread) {
    super(ability, stage, ContextType.UI_ABILITY);
    abilities.set(this, ability);
    this.#ability = ability;
    this.#abilityInfo = lazily(ability.process, () => abilityInfo(ability.record.component));
  }

  get abilityInfo(): unknown {
    return this.#abilityInfo();
  }

  get config(): unknown {
    return this.#ability.config;
  }

  get windowStage(): unknown {
    return this.#ability.window?.stage;
  }

  startAbilityForResult(want: unknown, ...rest: unknown[]): Reply {
    return startAbilityForResult(this.#ability, resultArguments(want, rest));
  }

  startAbilityForResultWithAccount(want: unknown, accountId: unknown, ...rest: unknown[]): Reply {
    this.#ability.process.access.requireSystemApp(ACCESS_MESSAGES[202]);
    return startAbilityForResult(this.#ability, {
      ...resultArguments(want, rest),
      api: 'startAbilityForResultWithAccount',
      accountId: checkedAccount(accountId),
    });
  }

  setMissionIcon(_icon: unknown, ...rest: unknown[]): Reply {
    return this.#systemOnly('setMissionIcon', rest);
  }

  requestModalUIExtension(_want: unknown, ...rest: unknown[]): Reply {
    return this.#systemOnly('requestModalUIExtension', rest);
  }

  terminateSelf(callback?: unknown): Reply {
    return this.#terminate('terminateSelf', undefined, callback);
  }

  terminateSelfWithResult(result: unknown, callback?: unknown): Reply {
    return this.#terminate(
      'terminateSelfWithResult',
      readAbilityResult(this.#ability.process, result),
      callback,
    );
  }

  isTerminating(): boolean {
    return this.#isTerminating || !this.#ability.record.isLive;
  }

  backToCallerAbilityWithResult(result: unknown, requestCode: unknown): Reply {
    const { process, record } = this.#ability;
    const copy = readAbilityResult(process, result);
    const code = string(requestCode);
    return askSystem(process, 'backToCallerAbilityWithResult', undefined, () =>
      record.backToCaller(code, copy),
    );
  }

  setOnNewWantSkipScenarios(scenarios: unknown): Reply {
    const bits = number(scenarios, 'Failed to parse scenarios. Scenarios must be a number.');
    const { process, record } = this.#ability;
    return askSystem(process, 'setOnNewWantSkipScenarios', undefined, () => {
      if (record.isGone) throw abilityError('internal');
      record.skippedScenarios = bits;
    });
  }

  moveAbilityToBackground(): Reply {
    const { process, record } = this.#ability;
    return askSystem(process, 'moveAbilityToBackground', undefined, (pending) => {
      if (!record.isShown) throw abilityError('notForeground');
      pending.resolve();
      process.system.missions.withdraw(record);
    });
  }

  /** Only an ability that was started hidden can be shown or hidden, and a phone starts none so. */
  showAbility(): Reply {
    return this.#unsupported('showAbility');
  }

  hideAbility(): Reply {
    return this.#unsupported('hideAbility');
  }

  /** This and the next six are for a 2-in-1 alone. */
  setAbilityInstanceInfo(): Reply {
    return this.#unsupported('setAbilityInstanceInfo');
  }

  setMissionWindowIcon(): Reply {
    return this.#unsupported('setMissionWindowIcon');
  }

  startSelf(): Reply {
    return this.#unsupported('startSelf');
  }

  startSelfUIAbilityInCurrentProcess(): Reply {
    return this.#unsupported('startSelfUIAbilityInCurrentProcess');
  }

  startSelfUIAbilityInChildProcess(): Reply {
    return this.#unsupported('startSelfUIAbilityInChildProcess');
  }

  startUIServiceExtensionAbility(): Reply {
    return this.#unsupported('startUIServiceExtensionAbility');
  }

  connectUIServiceExtensionAbility(): Reply {
    return this.#unsupported('connectUIServiceExtensionAbility');
  }

  /** No ability is started through a DelegatorAbility here. */
  revokeDelegator(): Reply {
    return askSystem(this.#ability.process, 'revokeDelegator', undefined, () => {
      throw abilityError('notDelegator');
    });
  }

  /** It only feeds the system's statistics of launch times. */
  reportDrawnCompleted(callback?: unknown): Reply {
    return askSystem(this.#ability.process, 'reportDrawnCompleted', callback, () => undefined);
  }

  requestDialogService(want: unknown, callback?: unknown): Reply {
    return requestDialog(this.#ability, want, callback);
  }

  restartApp(want: unknown): Promise<unknown> {
    const { system, app, realm } = this.#ability.process;
    if (!isRecord(want)) throw parameterError();
    system.restartApp(app, readWant(want));
    return realm.defer().promise;
  }

  setColorMode(colorMode: unknown): void {
    const mode = number(colorMode);
    if (isColorMode(mode)) this.#ability.setColorMode(mode);
  }

  setMissionLabel(label: unknown, callback?: unknown): Reply {
    const text = string(label, 'Parse param label failed, label must be string.');
    return askSystem(this.#ability.process, 'setMissionLabel', callback, () => {
      this.#ability.record.missionLabel = text;
    });
  }

  setMissionContinueState(state: unknown, callback?: unknown): Reply {
    const isActive = number(state) === CONTINUE_ACTIVE;
    return askSystem(this.#ability.process, 'setMissionContinueState', callback, () => {
      this.#ability.record.isContinueActive = isActive;
    });
  }

  /** It only records the storage, so it must be called before `onCreate` or `onNewWant` returns. */
  restoreWindowStage(storage: unknown): void {
    if (!isRecord(storage)) throw parameterError();
    this.#ability.restoredStorage = storage;
  }

  setRestoreEnabled(isEnabled: unknown): void {
    this.#ability.isRestoreEnabled = boolean(isEnabled);
  }

  /** Early API 9 had this; a current device does not. */
  requestPermissionsFromUser(permissions: unknown, callback?: unknown): Reply {
    const { process } = this.#ability;
    process.warnOnce({
      code: 'REMOVED_API',
      message: 'context.requestPermissionsFromUser does not exist on a current device.',
      remedy: 'Call abilityAccessCtrl.createAtManager().requestPermissionsFromUser(context, permissions).',
    });
    return requestPermissions(process, permissions, callback);
  }

  #unsupported(api: string): Reply {
    return askSystem(this.#ability.process, api, undefined, () => {
      throw abilityError('notSupported');
    });
  }

  /** An ordinary app gets the device's 202. What these do for a system app is not simulated. */
  #systemOnly(api: string, rest: readonly unknown[]): Reply {
    const { process } = this.#ability;
    if (process.app.isSystemApp) process.platform.reportUnsimulated(`UIAbilityContext.${api}`);
    const check = (): void => process.access.requireSystemApp(ACCESS_MESSAGES[202]);
    return askSystem(process, api, rest.find(isFunction), check);
  }

  /** The answer means "accepted", and normally comes before `onBackground`. */
  #terminate(api: string, result: AbilityResult | undefined, callback: unknown): Reply {
    const { process, record } = this.#ability;
    this.#isTerminating = true;
    return askSystem(process, api, callback, (pending) => {
      pending.resolve();
      record.terminate(result);
    });
  }
}
