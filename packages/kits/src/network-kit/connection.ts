import type { AppProcess } from '@stagesim/ability-runtime';
import { isRecord, type ModuleExports, PlatformObject } from '@stagesim/kernel';
import {
  type ApiStyle,
  BusinessError,
  bindApis,
  callApi,
  defineApis,
  enumOf,
  fieldsOf,
  Listeners,
  parameterError,
} from '@stagesim/sdk';
import { networkOf } from './network.ts';

const MODULE = '@ohos.net.connection';
const CONNECTION_API: ApiStyle = { ordering: 'services', noError: 'undefined' };
const PERMISSION = 'ohos.permission.GET_NETWORK_INFO';
const WIFI_CAPABILITIES = ['NOT_METERED', 'INTERNET', 'NOT_VPN', 'VALIDATED'];
const NetId = { NONE: 0, WIFI: 100 } as const;

/** Addresses from the range that is reserved for documentation. */
const CONNECTION_PROPERTIES = {
  interfaceName: 'wlan0',
  domains: '',
  mtu: 1500,
  linkAddresses: [{ address: { address: '192.0.2.2', family: 1, port: 0 }, prefixLength: 24 }],
  dnses: [{ address: '192.0.2.1', family: 1, port: 0 }],
  routes: [],
};

function wifiCapabilities(): { networkCap: unknown[]; bearerTypes: unknown[]; [field: string]: unknown } {
  const capabilities = enumOf(MODULE, 'NetCap');
  return {
    linkUpBandwidthKbps: 0,
    linkDownBandwidthKbps: 0,
    networkCap: WIFI_CAPABILITIES.map((name) => capabilities[`NET_CAPABILITY_${name}`]),
    bearerTypes: [enumOf(MODULE, 'NetBearType').BEARER_WIFI],
  };
}

class NetHandle extends PlatformObject {
  static override readonly api = `${MODULE}.NetHandle`;

  constructor(readonly netId: number) {
    super();
  }
}

function acceptsWifi(specifier: unknown): boolean {
  const wanted = fieldsOf(fieldsOf(specifier).netCapabilities).bearerTypes;
  return !Array.isArray(wanted) || wanted.length === 0 || wanted.includes(wifiCapabilities().bearerTypes[0]);
}

class NetConnection extends PlatformObject {
  readonly #process: AppProcess;
  readonly #listeners: Listeners;
  readonly #acceptsWifi: boolean;
  #isRegistered = false;

  constructor(process: AppProcess, specifier: unknown) {
    super();
    this.#process = process;
    this.#listeners = new Listeners(process.realm);
    this.#acceptsWifi = acceptsWifi(specifier);
  }

  on(type: unknown, callback: unknown): void {
    this.#listeners.add(type, callback);
  }

  register(...args: unknown[]): unknown {
    const api = { ...CONNECTION_API, permission: PERMISSION, run: () => this.#register() };
    return callApi(this.#process, 'NetConnection.register', api, args);
  }

  unregister(...args: unknown[]): unknown {
    const api = { ...CONNECTION_API, run: () => this.#unregister() };
    return callApi(this.#process, 'NetConnection.unregister', api, args);
  }

  #register(): void {
    if (this.#isRegistered) throw new BusinessError(2101008, 'The callback already exists.');
    this.#isRegistered = true;
    if (this.#acceptsWifi) networkOf(this.#process.system).signals.on('changed', this.#onChange);
    this.#notifyListeners('netUnavailable');
  }

  #unregister(): void {
    if (!this.#isRegistered) throw new BusinessError(2101007, 'The callback does not exist.');
    this.#isRegistered = false;
    networkOf(this.#process.system).signals.off('changed', this.#onChange);
  }

  readonly #onChange = (): void => this.#notifyListeners('netLost');

  #notifyListeners(whenOffline: 'netUnavailable' | 'netLost'): void {
    const { system, realm } = this.#process;
    const netHandle = new NetHandle(NetId.WIFI);
    const available = {
      netAvailable: netHandle,
      netCapabilitiesChange: { netHandle, netCap: wifiCapabilities() },
      netConnectionPropertiesChange: { netHandle, connectionProperties: CONNECTION_PROPERTIES },
    };
    const absent = { [whenOffline]: whenOffline === 'netLost' ? netHandle : undefined };
    const events = this.#acceptsWifi && networkOf(system).isOnline ? available : absent;
    for (const [type, value] of Object.entries(events)) {
      realm.loop.post(() => this.#isRegistered && this.#listeners.notify(type, value), 'low');
    }
  }
}

export function connection(process: AppProcess): ModuleExports {
  const network = networkOf(process.system);
  const describe = (handle: unknown, description: object): object => {
    if (!isRecord(handle)) throw parameterError();
    if (handle.netId === NetId.WIFI && network.isOnline) return description;
    throw new BusinessError(2100001, 'Invalid parameter value.');
  };
  const style = { ...CONNECTION_API, permission: PERMISSION, sync: true };
  const apis = defineApis(style, {
    hasDefaultNet: () => network.isOnline,
    getDefaultNet: () => new NetHandle(network.isOnline ? NetId.WIFI : NetId.NONE),
    getAllNets: () => (network.isOnline ? [new NetHandle(NetId.WIFI)] : []),
    isDefaultNetMetered: () => false,
    getNetCapabilities: (handle) => describe(handle, wifiCapabilities()),
    getConnectionProperties: (handle) => describe(handle, CONNECTION_PROPERTIES),
  });
  return {
    ...bindApis(process, 'connection', apis),
    createNetConnection: (specifier: unknown) => new NetConnection(process, specifier),
  };
}
