import type { AppProcess } from '@stagesim/ability-runtime';
import { diagnoseOnce, perProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';
import { BusinessError, deferAnswer } from '@stagesim/sdk';
import { asyncCalls, callbackOf, fieldsOf, stringArg } from '../system/support/calls.ts';
import { Listeners } from '../listeners/listeners.ts';
import { requirePermission } from '../system/support/permissions.ts';
import { networkOf } from './network.ts';

const INTERNET = 'ohos.permission.INTERNET';
const LOOPBACK = /^(127\.|::1$|localhost$)/;
const FAILURES_PER_INSTANT = 100;

const failuresOf = perProcess(() => ({ time: 0, count: 0 }));

/** No handler can answer a socket, so it fails as offline. On a device that is online, that is reported. */
function failToConnect(process: AppProcess, module: string, address: string, fail: () => void): void {
  const { realm, platform, system } = process;
  if (networkOf(system).isOnline) platform.reportUnsimulated(`${module}.connect`);
  diagnoseOnce(realm, {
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
    const { realm } = this.#process;
    const answer = deferAnswer(realm, 'WebSocket.connect', callbackOf(realm, args, undefined));
    try {
      const url = stringArg(args[0]);
      requirePermission(this.#process, INTERNET, 'WebSocket.connect');
      const error = realm.adopt(notConnected());
      failToConnect(this.#process, '@ohos.net.webSocket', url, () => {
        this.#listeners.notify('error', { code: 200, data: '0' });
        answer.reject(error);
      });
    } catch (error) {
      answer.reject(error);
    }
    return answer.result;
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
    return asyncCalls(this.#process.realm, undefined)(api, args, () => {
      requirePermission(this.#process, INTERNET, api);
      throw notConnected();
    });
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
    const answer = deferAnswer(realm, 'TCPSocket.connect', callbackOf(realm, args, undefined));
    try {
      requirePermission(this.#process, INTERNET, 'TCPSocket.connect');
      // A socket's codes are 2301000 plus the errno, here ENETUNREACH.
      const error = realm.adopt(new BusinessError(2301101, 'Network unreachable'));
      failToConnect(this.#process, '@ohos.net.socket', `${address}:${port}`, () => answer.reject(error));
    } catch (error) {
      answer.reject(error);
    }
    return answer.result;
  }
}

export const webSocket: PlatformModule<AppProcess> = (process) => ({
  default: { createWebSocket: () => new WebSocket(process) },
});

export const socket: PlatformModule<AppProcess> = (process) => ({
  default: { constructTCPSocketInstance: () => new TcpSocket(process) },
});
