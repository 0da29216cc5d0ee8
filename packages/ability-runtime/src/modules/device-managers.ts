import { isFunction, PlatformObject } from '@stagesim/kernel';
import { BusinessError, callApi, type PlatformModule, parameterError, string } from '@stagesim/sdk';
import { Permission } from '../bundles/app-permissions.ts';
import type { AbilitySystem, AppProcess } from '../joined/types.ts';
import { type ApiReturn, abilityError, SERVICE_API, SYSTEM_APP_REMEDY } from '../values/errors.ts';

const PHONE = 0x0e;
const IDENTICAL_ACCOUNT = 1;

/** What the two generations of the API have in common. */
abstract class AnyDeviceManager extends PlatformObject {
  readonly #process: AppProcess;
  readonly #listeners = new Set<unknown>();

  constructor(process: AppProcess, describeChange: (peer: AbilitySystem, isReachable: boolean) => unknown[]) {
    super();
    this.#process = process;
    const { realm, system, signals } = process;
    const onChange = (peer: AbilitySystem, isReachable: boolean): void => {
      for (const change of describeChange(peer, isReachable)) {
        realm.loop.post(() => {
          for (const listener of [...this.#listeners]) realm.call(listener, undefined, change);
        });
      }
    };
    system.peers.signals.on('change', onChange);
    signals.once('exit', () => system.peers.signals.off('change', onChange));
  }

  on(type: unknown, listener: unknown): void {
    if (!isFunction(listener)) throw parameterError();
    if (string(type) === 'deviceStateChange') this.#listeners.add(listener);
    // The service never dies here, so a `serviceDie` listener is never called.
    else if (type !== 'serviceDie') this.#process.platform.reportUnsimulated(`DeviceManager.on('${type}')`);
  }

  off(type: unknown, listener?: unknown): void {
    if (type !== 'deviceStateChange') return;
    if (listener) this.#listeners.delete(listener);
    else this.#listeners.clear();
  }
}

/** In this older API `deviceId` equals `networkId`, so apps that pass one for the other work. */
function legacyInfo({ peers }: AbilitySystem): Record<string, unknown> {
  const { networkId, name: deviceName } = peers;
  const kind = { deviceType: PHONE, range: 0, authForm: IDENTICAL_ACCOUNT };
  return { deviceId: networkId, networkId, deviceName, ...kind };
}

const LegacyAction = { ONLINE: 0, READY: 1, OFFLINE: 2 } as const;

class LegacyDeviceManager extends AnyDeviceManager {
  static override readonly api = '@ohos.distributedHardware.deviceManager.DeviceManager';
  readonly #process: AppProcess;

  constructor(process: AppProcess) {
    super(process, (peer, isReachable) => {
      const actions = isReachable ? [LegacyAction.ONLINE, LegacyAction.READY] : [LegacyAction.OFFLINE];
      return actions.map((action) => ({ action, device: legacyInfo(peer) }));
    });
    this.#process = process;
  }

  getTrustedDeviceListSync(): unknown[] {
    return this.#process.system.peers.reachable.map(legacyInfo);
  }

  getTrustedDeviceList(callback?: unknown): ApiReturn {
    const run = (): unknown => this.getTrustedDeviceListSync();
    return callApi(this.#process, 'getTrustedDeviceList', { ...SERVICE_API, run }, [callback]);
  }

  getLocalDeviceInfoSync(): unknown {
    return legacyInfo(this.#process.system);
  }

  getLocalDeviceInfo(callback?: unknown): ApiReturn {
    const run = (): unknown => this.getLocalDeviceInfoSync();
    return callApi(this.#process, 'getLocalDeviceInfo', { ...SERVICE_API, run }, [callback]);
  }

  release(): void {
    this.off('deviceStateChange');
  }
}

function basicInfo({ peers }: AbilitySystem): Record<string, string> {
  const { networkId, name } = peers;
  return { deviceId: `${name}-device-id`, deviceName: name, deviceType: 'PHONE', networkId };
}

const StateChange = { UNKNOWN: 0, AVAILABLE: 1, UNAVAILABLE: 2 } as const;

class DeviceManager extends AnyDeviceManager {
  static override readonly api = '@ohos.distributedDeviceManager.DeviceManager';
  readonly #process: AppProcess;

  constructor(process: AppProcess) {
    super(process, (peer, isReachable) => {
      const actions = isReachable ? [StateChange.UNKNOWN, StateChange.AVAILABLE] : [StateChange.UNAVAILABLE];
      return actions.map((action) => ({ action, device: basicInfo(peer) }));
    });
    this.#process = process;
  }

  getAvailableDeviceListSync(): unknown[] {
    return this.#system.peers.reachable.map(basicInfo);
  }

  getAvailableDeviceList(callback?: unknown): ApiReturn {
    const run = (): unknown => this.getAvailableDeviceListSync();
    return callApi(this.#process, 'getAvailableDeviceList', { ...SERVICE_API, run }, [callback]);
  }

  getLocalDeviceNetworkId(): string {
    return this.#system.peers.networkId;
  }

  getLocalDeviceId(): unknown {
    return basicInfo(this.#system).deviceId;
  }

  getLocalDeviceName(): string {
    return this.#system.peers.name;
  }

  getLocalDeviceType(): number {
    return this.getDeviceType(this.getLocalDeviceNetworkId());
  }

  getDeviceName(networkId: unknown): string {
    return this.#find(networkId).peers.name;
  }

  getDeviceType(networkId: unknown): number {
    this.#find(networkId);
    return PHONE;
  }

  #find(networkId: unknown): AbilitySystem {
    const system = this.#system;
    const found = [system, ...system.peers.reachable].find(({ peers }) => peers.networkId === networkId);
    if (!found) throw new BusinessError(11600101, 'Failed to execute the function.');
    return found;
  }

  /**
   * Every query goes through here and needs the permission. Its absence is a warning even if the app catches
   * the error.
   */
  get #system(): AbilitySystem {
    const { app, system, realm } = this.#process;
    if (app.permissions.holds(Permission.distributedDataSync)) return system;
    realm.diagnose({
      severity: 'warning',
      code: 'PERMISSION_MISSING',
      message: `Finding devices needs ${Permission.distributedDataSync}, which the app does not hold.`,
      remedy: 'List it under requestPermissions, and ask for it with requestPermissionsFromUser.',
    });
    throw abilityError('permissionDenied');
  }
}

export const distributedDeviceManager: PlatformModule<AppProcess> = (process) => ({
  default: {
    createDeviceManager: (bundleName: unknown) => {
      string(bundleName);
      return new DeviceManager(process);
    },
    releaseDeviceManager: (manager: unknown) => {
      if (!(manager instanceof DeviceManager)) throw parameterError();
      manager.off('deviceStateChange');
    },
  },
});

export const legacyDeviceManager: PlatformModule<AppProcess> = (process) => ({
  default: {
    createDeviceManager: (bundleName: unknown, callback: unknown) => {
      string(bundleName);
      if (!isFunction(callback)) throw parameterError();
      if (!process.app.isSystemApp) {
        const message = '@ohos.distributedHardware.deviceManager is for system apps only, and throws 202.';
        process.realm.diagnose({
          severity: 'warning',
          code: 'SYSTEM_API_REFUSED',
          message,
          remedy: SYSTEM_APP_REMEDY,
        });
        throw abilityError('notSystemApp');
      }
      const run = (): unknown => new LegacyDeviceManager(process);
      callApi(process, 'createDeviceManager', { ...SERVICE_API, run }, [callback]);
    },
  },
});
