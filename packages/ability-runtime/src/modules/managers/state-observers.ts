import { isRecord } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { NumberedListeners } from '../../app/application-listeners.ts';
import type { AbilityThread, AppProcess } from '../../joined/types.ts';

/** The numbers that the app service reports, which are not those of the SDK's declaration. */
export const ApplicationState = {
  STATE_CREATE: 0,
  STATE_FOREGROUND: 2,
  STATE_ACTIVE: 3,
  STATE_BACKGROUND: 4,
  STATE_DESTROY: 5,
} as const;

const ABILITY_STATES: Readonly<Record<string, number>> = {
  onCreate: ApplicationState.STATE_CREATE,
  onForeground: ApplicationState.STATE_FOREGROUND,
  onBackground: ApplicationState.STATE_BACKGROUND,
  onDestroy: ApplicationState.STATE_DESTROY,
};
const PAGE_ABILITY = 1;

interface Observer {
  readonly callbacks: object;
  /** Empty for every app. */
  readonly bundleNames: readonly unknown[];
}

/** The SDK's `AppStateData`. */
export function appStateData({ app: { bundleName, uid } }: AppProcess, state: number): object {
  return { bundleName, uid, state, isSplitScreenMode: false, isFloatingWindowMode: false };
}

function processData({ app: { bundleName, uid }, pid }: AppProcess, state: number): object {
  return { bundleName, pid, uid, state, isContinuousTask: false, isKeepAlive: false };
}

/** One process's `applicationState` observers. */
export class StateObservers {
  readonly #process: AppProcess;
  readonly #observers = new NumberedListeners();

  constructor(process: AppProcess) {
    this.#process = process;
    const { signals } = process.system;
    const onStarted = (other: AppProcess): void => this.#processChanged(other, true);
    const onExited = (other: AppProcess): void => this.#processChanged(other, false);
    const onMoved = (other: AppProcess): void => this.#processMoved(other);
    const onAbility = (ability: AbilityThread, callback: string): void =>
      this.#abilityCalled(ability, callback);
    signals.on('processStarted', onStarted).on('processExited', onExited);
    signals.on('processMoved', onMoved).on('abilityCallback', onAbility);
    process.signals.once('exit', () => {
      signals.off('processStarted', onStarted).off('processExited', onExited);
      signals.off('processMoved', onMoved).off('abilityCallback', onAbility);
    });
  }

  add(callbacks: unknown, bundleNames: unknown): number {
    if (!isRecord(callbacks)) throw parameterError();
    const names = Array.isArray(bundleNames) ? [...bundleNames] : [];
    return this.#observers.add({ callbacks, bundleNames: names });
  }

  remove(id: unknown): void {
    if (!this.#observers.remove(id)) throw parameterError('not find observerId.');
  }

  #processChanged(process: AppProcess, hasStarted: boolean): void {
    const state = hasStarted ? ApplicationState.STATE_CREATE : ApplicationState.STATE_DESTROY;
    const isAlone = process.system.processes.of(process.app).every((other) => other === process);
    if (hasStarted && isAlone) this.#notify(process, 'onAppStarted', appStateData(process, state));
    this.#notify(process, hasStarted ? 'onProcessCreated' : 'onProcessDied', processData(process, state));
    if (!hasStarted && isAlone) this.#notify(process, 'onAppStopped', appStateData(process, state));
  }

  #processMoved(process: AppProcess): void {
    const state = ApplicationState[process.isForeground ? 'STATE_FOREGROUND' : 'STATE_BACKGROUND'];
    this.#notify(process, 'onForegroundApplicationChanged', appStateData(process, state));
    this.#notify(process, 'onProcessStateChanged', processData(process, state));
  }

  #abilityCalled({ process, module, record }: AbilityThread, callback: string): void {
    const state = ABILITY_STATES[callback];
    if (state === undefined) return;
    const { app, pid } = process;
    this.#notify(process, 'onAbilityStateChanged', {
      bundleName: app.bundleName,
      moduleName: module.name,
      abilityName: record.name,
      pid,
      uid: app.uid,
      state,
      abilityType: PAGE_ABILITY,
      isAtomicService: app.project.app.bundleType === 'atomicService',
    });
  }

  #notify({ app }: AppProcess, name: string, data: object): void {
    const { realm } = this.#process;
    for (const { callbacks, bundleNames } of this.#observers.all as Observer[]) {
      if (bundleNames.length > 0 && !bundleNames.includes(app.bundleName)) continue;
      realm.loop.post(() => realm.callMethod(callbacks, name, data));
    }
  }
}
