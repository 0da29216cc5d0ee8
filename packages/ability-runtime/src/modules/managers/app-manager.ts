import { lazyFor } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';
import { answerLater, parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../../app/app-process.ts';
import { processInformation } from '../../bundles/info-objects.ts';
import { abilityError } from '../../errors.ts';
import { Permission } from '../../permissions/app-permissions.ts';
import {
  answering,
  checkedNumber,
  checkedText,
  type Operation,
  requirePermission,
  requireSystemApp,
} from './calls.ts';
import { ApplicationState, appStateData, StateObservers } from './state-observers.ts';

/** In megabytes. */
const APP_MEMORY_SIZE = 512;
const OBSERVER_TYPES = ['applicationState', 'appForegroundState', 'abilityFirstFrameState'];

const observersOf = lazyFor((process: AppProcess) => new StateObservers(process));

/** Without GET_RUNNING_INFO an app sees only its own processes. */
function visibleProcesses({ system, app }: AppProcess): AppProcess[] {
  return app.permissions.holds(Permission.runningInfo) ? system.processes.all : system.processes.of(app);
}

function processesNamed(process: AppProcess, bundleName: string): AppProcess[] {
  requirePermission(process, Permission.runningInfo);
  return process.system.processes.all.filter(({ app }) => app.bundleName === bundleName);
}

/** The service gives no reason for a refusal. */
function kill({ system, app }: AppProcess, bundleName: string, accountId = app.account.accountId): void {
  const target = system.accounts.find(accountId)?.find(bundleName);
  if (!target) throw abilityError('internal');
  if (![Permission.killProcesses, Permission.cleanProcesses].some((name) => app.permissions.holds(name))) {
    throw abilityError('permissionDenied');
  }
  system.loop.post(() => system.forceStop(target));
}

function sharedOperations(process: AppProcess): Record<string, Operation> {
  const listProcesses: Operation = () => () => visibleProcesses(process).map(processInformation);
  return {
    isRunningInStabilityTest: () => () => false,
    isRamConstrainedDevice: () => () => false,
    getAppMemorySize: () => () => APP_MEMORY_SIZE,
    getRunningProcessInformation: listProcesses,
    getProcessRunningInformation: listProcesses,
    getProcessRunningInfos: listProcesses,
    getForegroundApplications: () => () => {
      requireSystemApp(process);
      requirePermission(process, Permission.runningInfo);
      const shown = process.system.processes.all.filter(({ isForeground }) => isForeground);
      return shown.map((other) => appStateData(other, ApplicationState.STATE_FOREGROUND));
    },
    killProcessesByBundleName: (name) => {
      const bundleName = checkedText(name, 'bundleName');
      return () => kill(process, bundleName);
    },
    killProcessWithAccount: (name, account) => {
      const [bundleName, accountId] = [checkedText(name, 'bundleName'), checkedNumber(account, 'accountId')];
      return () => {
        requireSystemApp(process);
        kill(process, bundleName, accountId);
      };
    },
  };
}

function observe(process: AppProcess, observer: unknown, bundleNames: unknown): number {
  requirePermission(process, Permission.stateObserver);
  return observersOf(process).add(observer, bundleNames);
}

export const appManager: PlatformModule<AppProcess> = (process) => {
  const byBundleName =
    (isSystemApi: boolean, answer: (running: AppProcess[]) => unknown): Operation =>
    (name) => {
      const bundleName = checkedText(name, 'bundleName');
      return () => {
        if (isSystemApi) requireSystemApp(process);
        return answer(processesNamed(process, bundleName));
      };
    };
  const isSimulated = (type: unknown, verb: string): boolean => {
    if (!OBSERVER_TYPES.includes(type as string)) throw parameterError();
    if (type === 'applicationState') return true;
    requireSystemApp(process);
    process.platform.reportUnsimulated(`@ohos.app.ability.appManager.${verb}('${type}')`);
    return false;
  };
  const operations = answering(process, {
    ...sharedOperations(process),
    isAppRunning: byBundleName(false, (running) => running.length > 0),
    isApplicationRunning: byBundleName(true, (running) => running.length > 0),
    getRunningProcessInfoByBundleName: byBundleName(true, (running) => running.map(processInformation)),
  });
  const on = (type: unknown, observer: unknown, bundleNames?: unknown): number | undefined =>
    isSimulated(type, 'on') ? observe(process, observer, bundleNames) : undefined;
  const off = (type: unknown, id: unknown, callback?: unknown): unknown => {
    if (!isSimulated(type, 'off')) return undefined;
    observersOf(process).remove(id);
    return answerLater(process.realm, 'appManager.off', callback, () => undefined);
  };
  return { default: { ...operations, on, off, ApplicationState } };
};

export const legacyAppManager: PlatformModule<AppProcess> = (process) => {
  const unregisterApplicationStateObserver: Operation = (id) => () => observersOf(process).remove(id);
  return {
    default: {
      ...answering(process, { ...sharedOperations(process), unregisterApplicationStateObserver }, true),
      registerApplicationStateObserver: (observer: unknown) => observe(process, observer, []),
    },
  };
};
