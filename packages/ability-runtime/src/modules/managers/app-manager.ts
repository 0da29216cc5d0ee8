import { lazyFor } from '@stagesim/kernel';
import {
  type Api,
  type ApiStyle,
  bindApis,
  callApi,
  defineApi,
  defineApis,
  type PlatformModule,
  parameterError,
} from '@stagesim/sdk';
import { Permission } from '../../bundles/app-permissions.ts';
import { processInformation } from '../../bundles/info-objects.ts';
import type { AppProcess } from '../../joined/types.ts';
import { ACCESS_MESSAGES, abilityError, SERVICE_API, ZERO_ERROR_API } from '../../values/errors.ts';
import { numberNamed, stringNamed } from './arguments.ts';
import { ApplicationState, appStateData, StateObservers } from './state-observers.ts';

/** In megabytes. */
const APP_MEMORY_SIZE = 512;
const OBSERVER_TYPES = ['applicationState', 'appForegroundState', 'abilityFirstFrameState'];

const observersOf = lazyFor((process: AppProcess) => new StateObservers(process));

/** Without GET_RUNNING_INFO an app sees only its own processes. */
function visibleProcesses({ system, app }: AppProcess): AppProcess[] {
  return app.permissions.holds(Permission.runningInfo) ? system.processes.all : system.processes.of(app);
}

/** An app that is not installed gives only 16000050, as on a device. Either of two permissions is enough. */
function kill({ system, app }: AppProcess, bundleName: string, accountId = app.account.accountId): void {
  const target = system.accounts.find(accountId)?.find(bundleName);
  if (!target) throw abilityError('internal');
  if (![Permission.killProcesses, Permission.cleanProcesses].some((name) => app.permissions.holds(name))) {
    throw abilityError('permissionDenied');
  }
  system.loop.post(() => system.forceStop(target));
}

const bundleNameArgument = stringNamed('bundleName');

/** The APIs that the current module and the one from before API 9 both have. */
function sharedApis(process: AppProcess, style: ApiStyle): Record<string, Api> {
  const listProcesses = (): unknown => visibleProcesses(process).map(processInformation);
  return {
    ...defineApis(style, {
      isRunningInStabilityTest: () => false,
      isRamConstrainedDevice: () => false,
      getAppMemorySize: () => APP_MEMORY_SIZE,
      getRunningProcessInformation: listProcesses,
      getProcessRunningInformation: listProcesses,
      getProcessRunningInfos: listProcesses,
    }),
    getForegroundApplications: defineApi({
      ...style,
      systemApi: true,
      permission: Permission.runningInfo,
      run: () => {
        const shown = process.system.processes.all.filter(({ isForeground }) => isForeground);
        return shown.map((other) => appStateData(other, ApplicationState.STATE_FOREGROUND));
      },
    }),
    killProcessesByBundleName: defineApi({
      ...style,
      args: [bundleNameArgument],
      run: (name) => kill(process, name),
    }),
    killProcessWithAccount: defineApi({
      ...style,
      systemApi: true,
      args: [bundleNameArgument, numberNamed('accountId')],
      run: (name, accountId) => kill(process, name, accountId),
    }),
  };
}

function observe(process: AppProcess, observer: unknown, bundleNames: unknown): number {
  process.access.requirePermission(
    Permission.stateObserver,
    "appManager.on('applicationState')",
    ACCESS_MESSAGES[201],
  );
  return observersOf(process).add(observer, bundleNames);
}

export const appManager: PlatformModule<AppProcess> = (process) => {
  const byBundleName = (systemApi: boolean, describe: (running: AppProcess[]) => unknown): Api =>
    defineApi({
      ...SERVICE_API,
      systemApi,
      permission: Permission.runningInfo,
      args: [bundleNameArgument],
      run: (name) => describe(process.system.processes.all.filter(({ app }) => app.bundleName === name)),
    });
  const isSimulated = (type: unknown, verb: string): boolean => {
    if (!OBSERVER_TYPES.includes(type as string)) throw parameterError();
    if (type === 'applicationState') return true;
    process.access.requireSystemApp(ACCESS_MESSAGES[202]);
    process.platform.reportUnsimulated(`@ohos.app.ability.appManager.${verb}('${type}')`);
    return false;
  };
  const apis = bindApis(process, 'appManager', {
    ...sharedApis(process, SERVICE_API),
    isAppRunning: byBundleName(false, (running) => running.length > 0),
    isApplicationRunning: byBundleName(true, (running) => running.length > 0),
    getRunningProcessInfoByBundleName: byBundleName(true, (running) => running.map(processInformation)),
  });
  const on = (type: unknown, observer: unknown, bundleNames?: unknown): number | undefined =>
    isSimulated(type, 'on') ? observe(process, observer, bundleNames) : undefined;
  const off = (type: unknown, id: unknown, callback?: unknown): unknown => {
    if (!isSimulated(type, 'off')) return undefined;
    observersOf(process).remove(id);
    return callApi(process, 'appManager.off', { ...SERVICE_API, run: () => undefined }, [callback]);
  };
  return { default: { ...apis, on, off, ApplicationState } };
};

export const legacyAppManager: PlatformModule<AppProcess> = (process) => ({
  default: {
    ...bindApis(process, 'appManager', {
      ...sharedApis(process, ZERO_ERROR_API),
      unregisterApplicationStateObserver: defineApi({
        ...ZERO_ERROR_API,
        run: (id) => observersOf(process).remove(id),
      }),
    }),
    registerApplicationStateObserver: (observer: unknown) => observe(process, observer, []),
  },
});
