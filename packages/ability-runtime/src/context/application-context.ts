import { isFunction, isRecord, type Task } from '@stagesim/kernel';
import { answerLater, BusinessError, parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../app/app-process.ts';
import { processInformation } from '../bundles/info-objects.ts';
import { ColorMode, isColorMode } from '../configuration.ts';
import { abilityError } from '../errors.ts';
import { Context } from './context.ts';
import { DataArea } from './directories.ts';
import { restartApp } from './restart-app.ts';

type NumberedType = 'abilityLifecycle' | 'environment';

const isNumberedType = (type: unknown): type is NumberedType =>
  type === 'abilityLifecycle' || type === 'environment';

export class ApplicationContext extends Context {
  static override readonly api = 'application/ApplicationContext.ApplicationContext';
  readonly #process: AppProcess;

  constructor(process: AppProcess) {
    super({ process, module: undefined, area: new DataArea() });
    this.#process = process;
  }

  on(type: unknown, listener: unknown): number | undefined {
    const { listeners } = this.#process;
    if (!isRecord(listener)) throw parameterError();
    if (isNumberedType(type)) return listeners[type].add(listener);
    if (type !== 'applicationStateChange') throw parameterError();
    listeners.applicationStateChange.add(listener);
    return undefined;
  }

  off(type: unknown, idOrListener?: unknown, callback?: unknown): Promise<unknown> | undefined {
    const { listeners, realm } = this.#process;
    if (type === 'applicationStateChange') {
      if (idOrListener === undefined) listeners.applicationStateChange.clear();
      else if (!listeners.applicationStateChange.delete(idOrListener)) throw parameterError();
      return undefined;
    }
    if (!isNumberedType(type) || typeof idOrListener !== 'number') throw parameterError();
    const remove = (): void => {
      if (!listeners[type].remove(idOrListener)) throw parameterError();
    };
    return answerLater(realm, 'ApplicationContext.off', callback, remove);
  }

  registerAbilityLifecycleCallback(listener: unknown): number | undefined {
    return this.on('abilityLifecycle', listener);
  }

  unregisterAbilityLifecycleCallback(id: unknown, callback?: unknown): Promise<unknown> | undefined {
    return this.#unregister('abilityLifecycle', id, callback);
  }

  registerEnvironmentCallback(listener: unknown): number | undefined {
    return this.on('environment', listener);
  }

  unregisterEnvironmentCallback(id: unknown, callback?: unknown): Promise<unknown> | undefined {
    return this.#unregister('environment', id, callback);
  }

  setColorMode(colorMode: unknown): void {
    if (typeof colorMode !== 'number') throw parameterError();
    if (!isColorMode(colorMode)) return;
    this.#process.configuration.override(
      'colorMode',
      colorMode === ColorMode.NOT_SET ? undefined : colorMode,
    );
  }

  setLanguage(language: unknown): void {
    if (typeof language !== 'string') throw parameterError();
    this.#process.configuration.override('language', language);
  }

  setFontSizeScale(scale: unknown): void {
    if (typeof scale !== 'number' || scale < 0) throw parameterError();
    this.#process.configuration.override('fontSizeScale', scale);
  }

  setFont(font: unknown): void {
    if (typeof font !== 'string') throw parameterError('Parse param font failed, font must be string.');
    // Nothing is drawn, so a font changes nothing.
    this.#process.platform.reportUnsimulated(`${ApplicationContext.api}.setFont`);
  }

  getCurrentInstanceKey(): string {
    throw abilityError('noMultiInstance');
  }

  getAllRunningInstanceKeys(): Promise<unknown> | undefined {
    return answerLater(this.#process.realm, 'getAllRunningInstanceKeys', undefined, () =>
      this.getCurrentInstanceKey(),
    );
  }

  getRunningProcessInformation(callback?: unknown): Promise<unknown> | undefined {
    const { realm, system, app } = this.#process;
    const list = (): unknown => system.processes.of(app).map(processInformation);
    return answerLater(realm, 'getRunningProcessInformation', callback, list, { zeroError: true });
  }

  getProcessRunningInformation(callback?: unknown): Promise<unknown> | undefined {
    return this.getRunningProcessInformation(callback);
  }

  /** Unless `clearPageStack` is `false`, the system forgets that the app has saved state, and why it last ended. */
  // Follows AbilityManagerService::ScheduleClearRecoveryPageStack in ability_ability_runtime.
  killAllProcesses(...args: unknown[]): Promise<unknown> | undefined {
    const { system, app } = this.#process;
    const [clearPageStack] = args;
    return this.#killApp('killAllProcesses', args, () => {
      if (clearPageStack === false) return;
      for (const mission of system.missions.cards.filter(({ component }) => component.app === app)) {
        mission.hasRecoveryInfo = false;
        system.exitReasons.take(mission);
      }
    });
  }

  // Follows AppMgrServiceInner::ClearUpApplicationDataByUserId in ability_ability_runtime.
  clearUpApplicationData(...args: unknown[]): Promise<unknown> | undefined {
    if (args.length > 1) throw parameterError('Not enough params.');
    return this.#killApp('clearUpApplicationData', args, () => this.#process.app.clearData());
  }

  getAllWindowStages(): Promise<unknown> | undefined {
    const { realm, abilities } = this.#process;
    const list = (): unknown[] => [...abilities].flatMap(({ window }) => window?.stage ?? []);
    return answerLater(realm, 'getAllWindowStages', undefined, list);
  }

  onSystemConfigurationUpdated(listener: unknown): void {
    if (!isRecord(listener)) throw parameterError('Parse param type failed, type must be object.');
    this.#process.listeners.systemConfiguration.add(listener);
  }

  offSystemConfigurationUpdated(listener?: unknown): void {
    const { systemConfiguration } = this.#process.listeners;
    if (systemConfiguration.size === 0) throw parameterError('parameter invalid.');
    if (!isRecord(listener)) systemConfiguration.clear();
    else if (!systemConfiguration.delete(listener)) throw parameterError('parameter invalid');
  }

  restartApp(want: unknown): void {
    restartApp(this.#process, want);
  }

  setSupportedProcessCache(isSupported: unknown): void {
    if (typeof isSupported !== 'boolean') throw parameterError();
    this.#process.isCached = isSupported;
  }

  getCurrentAppCloneIndex(): number {
    const { multiAppMode } = this.#process.app.project.app.raw;
    if (isRecord(multiAppMode) && multiAppMode.multiAppModeType === 'appClone') return 0;
    throw abilityError('noAppClone');
  }

  /** The caller dies with the rest, so the call is never answered. */
  #killApp(reason: string, args: unknown[], afterwards?: Task): Promise<unknown> | undefined {
    const { realm, system, app } = this.#process;
    system.loop.post(() => {
      for (const process of system.processes.of(app)) process.exit(reason);
      afterwards?.();
    });
    return args.some(isFunction) ? undefined : realm.defer().promise;
  }

  /** The older calls date from before error codes. */
  #unregister(type: NumberedType, id: unknown, callback: unknown): Promise<unknown> | undefined {
    const { listeners, realm } = this.#process;
    const remove = (): void => {
      if (!listeners[type].remove(id)) throw new BusinessError(1, 'call UnRegister failed!');
    };
    return answerLater(realm, 'ApplicationContext.unregister', callback, remove, { zeroError: true });
  }
}
