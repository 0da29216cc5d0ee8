import { type AppProcess, perProcess } from '@stagesim/ability-runtime';
import { type ModuleExports, PlatformObject } from '@stagesim/kernel';
import { type ApiStyle, BusinessError, fieldsOf, Listeners, startApi, string } from '@stagesim/sdk';
import { networkOf } from './network.ts';

const SOCKET_API: ApiStyle = { ordering: 'services', noError: 'undefined' };
const INTERNET = 'ohos.permission.INTERNET';
const LOOPBACK = /^(127\.|::1$|localhost$)/;
const FAILURES_PER_INSTANT = 100;

const failuresOf = perProcess(() => ({ time: 0, count: 0 }));

/** No handler can answer a socket, so it fails as offline. On a device that is online, that is reported. */
function failToConnect(process: AppProcess, module: string, address: string, fail: () => void): void {
  const { realm, platform, system } = process;
  if (networkOf(system).isOnline) platform.reportUnsimulated(`${module}.connect`);
  realm.diagnoseOnce({
    severity: 'info',
    code: 'UNANSWERED_REQUEST',
    message: `The connection to ${address} fails as on an offline device, because no socket is ever opened.`,
    remedy: `To try the app with a connection, supply ${module} through the modules option or --modules.`,
  });
  const failures = failuresOf(process);
  failures.count = failures.time === realm.loop.now() ? failures.count + 1 : 1;
  failures.time = realm.loop.now();
  // An app that reconnects without a pause must not keep the clock from moving.
  realm.loop.setTimer(failures.count > FAILURES_PER_INSTANT ? 1 : 0, fail);
}

const notConnected = (): Error => new BusinessError(-1, 'Websocket connect failed');

// Follows WebSocketExec in communication_netstack, websocket_exec.cpp, where the host cannot be reached.
class WebSocket extends PlatformObject {
  static override readonly api = '@ohos.net.webSocket.WebSocket';
  readonly #process: AppProcess;
  readonly #listeners: Listeners;

  constructor(process: AppProcess) {
    super();
    this.#process = process;
    this.#listeners = new Listeners(process.realm);
  }

  connect(...args: unknown[]): unknown {
    const process = this.#process;
    return startApi(process, 'WebSocket.connect', SOCKET_API, args, (result, address) => {
      // A wrong URL is reported before a missing permission.
      const url = string(address);
      process.access.requirePermission(INTERNET, 'WebSocket.connect');
      const error = process.realm.adopt(notConnected());
      failToConnect(process, '@ohos.net.webSocket', url, () => {
        this.#listeners.notify('error', { code: 200, data: '0' });
        result.reject(error);
      });
    });
  }

  send(...args: unknown[]): unknown {
    return this.#refuse('WebSocket.send', args);
  }

  close(...args: unknown[]): unknown {
    return this.#refuse('WebSocket.close', args);
  }

  on(type: unknown, callback: unknown): void {
    this.#listeners.add(type, callback);
  }

  off(type: unknown, callback?: unknown): void {
    this.#listeners.remove(type, callback);
  }

  #refuse(api: string, args: unknown[]): unknown {
    const style = { ...SOCKET_API, permission: INTERNET };
    return startApi(this.#process, api, style, args, (result) => result.reject(notConnected()));
  }
}

/** Only a connection to another machine is simulated. The other members are stand-ins. */
class TcpSocket extends PlatformObject {
  static override readonly api = '@ohos.net.socket.TCPSocket';
  readonly #process: AppProcess;

  constructor(process: AppProcess) {
    super();
    this.#process = process;
  }

  connect(...args: unknown[]): unknown {
    const { realm, platform } = this.#process;
    const { address, port } = fieldsOf(fieldsOf(args[0]).address);
    if (typeof address !== 'string' || LOOPBACK.test(address)) {
      return Reflect.apply(platform.missingMember(TcpSocket.api, 'connect') as () => unknown, this, args);
    }
    const style = { ...SOCKET_API, permission: INTERNET };
    return startApi(this.#process, 'TCPSocket.connect', style, args, (result) => {
      // A socket's codes are 2301000 plus the errno, here ENETUNREACH.
      const error = realm.adopt(new BusinessError(2301101, 'Network unreachable'));
      failToConnect(this.#process, '@ohos.net.socket', `${address}:${port}`, () => result.reject(error));
    });
  }
}

export function webSocket(process: AppProcess): ModuleExports {
  return { createWebSocket: () => new WebSocket(process) };
}

export function socket(process: AppProcess): ModuleExports {
  return { constructTCPSocketInstance: () => new TcpSocket(process) };
}
