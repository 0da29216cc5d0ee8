import { parameterError } from '@stagesim/kernel';
import type { AbilityThread } from '../app/ability-thread.ts';
import type { StageThread } from '../app/stage-thread.ts';
import { abilityInfo, hapModuleInfo } from '../bundles/info-objects.ts';
import { isColorMode } from '../configuration.ts';
import { abilityError } from '../errors.ts';
import type { AbilityResult } from '../system/callers.ts';
import { Context, lazily } from './context.ts';
import { restartApp } from './restart-app.ts';
import { askSystem, readAbilityResult, startAbility, startAbilityForResult } from './start-calls.ts';

const abilities = new WeakMap<object, AbilityThread>();

/** The ability that a context belongs to, or `undefined` if the value is no UIAbilityContext. */
export function abilityOfContext(value: unknown): AbilityThread | undefined {
  return abilities.get(value as object);
}

export class UIAbilityContext extends Context {
  static override readonly api = 'application/UIAbilityContext.UIAbilityContext';
  readonly #ability: AbilityThread;
  readonly #abilityInfo: () => unknown;
  readonly #moduleInfo: () => unknown;
  #isTerminating = false;

  constructor(ability: AbilityThread, { process, module, area }: StageThread) {
    super({ process, module, area });
    abilities.set(this, ability);
    this.#ability = ability;
    this.#abilityInfo = lazily(process, () => abilityInfo(ability.record.component));
    this.#moduleInfo = lazily(process, () => hapModuleInfo(process.app, module));
  }

  get abilityInfo(): unknown {
    return this.#abilityInfo();
  }

  get currentHapModuleInfo(): unknown {
    return this.#moduleInfo();
  }

  get config(): unknown {
    return this.#ability.config;
  }

  get windowStage(): unknown {
    return this.#ability.window?.stage;
  }

  startAbility(want: unknown, ...rest: unknown[]): Promise<unknown> | undefined {
    return startAbility(this.#ability, want, rest);
  }

  startAbilityForResult(want: unknown, ...rest: unknown[]): Promise<unknown> | undefined {
    return startAbilityForResult(this.#ability, want, rest);
  }

  terminateSelf(callback?: unknown): Promise<unknown> | undefined {
    return this.#terminate('terminateSelf', undefined, callback);
  }

  terminateSelfWithResult(result: unknown, callback?: unknown): Promise<unknown> | undefined {
    return this.#terminate('terminateSelfWithResult', readAbilityResult(result), callback);
  }

  isTerminating(): boolean {
    return this.#isTerminating || !this.#ability.record.isLive;
  }

  backToCallerAbilityWithResult(result: unknown, requestCode: unknown): Promise<unknown> | undefined {
    const { process, record } = this.#ability;
    const copy = readAbilityResult(result);
    if (typeof requestCode !== 'string') throw parameterError();
    return askSystem(process, 'backToCallerAbilityWithResult', undefined, () => {
      const caller = record.callers.answerRequest(requestCode, copy);
      if (!caller) throw abilityError('noSuchCaller');
      if (record.isShown) process.system.missions.bringToFront(caller);
    });
  }

  moveAbilityToBackground(): Promise<unknown> | undefined {
    const { process, record } = this.#ability;
    return askSystem(process, 'moveAbilityToBackground', undefined, (answer) => {
      if (!record.isShown) throw abilityError('notForeground');
      answer.resolve();
      process.system.missions.withdraw(record);
    });
  }

  restartApp(want: unknown): Promise<unknown> {
    restartApp(this.#ability.process, want);
    return this.#ability.process.realm.defer().promise;
  }

  setColorMode(colorMode: unknown): void {
    if (typeof colorMode !== 'number') throw parameterError();
    if (isColorMode(colorMode)) this.#ability.setColorMode(colorMode);
  }

  /** The answer means "accepted", and normally comes before `onBackground`. */
  #terminate(
    api: string,
    result: AbilityResult | undefined,
    callback: unknown,
  ): Promise<unknown> | undefined {
    const { process, record } = this.#ability;
    this.#isTerminating = true;
    return askSystem(process, api, callback, (answer) => {
      answer.resolve();
      record.terminate(result);
    });
  }
}
