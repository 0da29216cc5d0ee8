import type { AppProcess } from '@stagesim/ability-runtime';
import { deferAnswer, isRecord, PlatformObject } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/platform';
import { callbackOf, stringArg } from '../support/calls.ts';
import { Listeners } from '../support/listeners.ts';
import { requirePermission } from '../support/permissions.ts';
import { Exchange } from './exchange.ts';
import { bytesOf, readCall, responseOf } from './messages.ts';
import type { HttpReply } from './network.ts';

const KNOWN_EVENTS = ['headersReceive', 'dataReceive', 'dataReceiveProgress', 'dataEnd'];

type Options = Record<string, unknown>;

class HttpRequest extends PlatformObject {
  static override readonly api = '@ohos.net.http.HttpRequest';
  readonly #process: AppProcess;
  readonly #listeners: Listeners;

  constructor(process: AppProcess) {
    super();
    this.#process = process;
    this.#listeners = new Listeners(process.realm);
  }

  request(...args: unknown[]): unknown {
    const { loop } = this.#process.realm;
    const start = loop.now();
    return this.#send('request', args, (reply, options) =>
      responseOf(reply, options.expectDataType, loop.now() - start),
    );
  }

  /** The whole body arrives as one chunk. */
  requestInStream(...args: unknown[]): unknown {
    return this.#send('requestInStream', args, (reply) => {
      const size = reply.body.length;
      if (size > 0) this.#listeners.notify('dataReceive', bytesOf(reply));
      this.#listeners.notify('dataReceiveProgress', { receiveSize: size, totalSize: size });
      this.#listeners.notify('dataEnd');
      return reply.status;
    });
  }

  on(type: unknown, callback: unknown): void {
    this.#listen(type, callback, false);
  }

  once(type: unknown, callback: unknown): void {
    this.#listen(type, callback, true);
  }

  off(type: unknown, callback?: unknown): void {
    this.#listeners.remove(type, callback);
  }

  destroy(): void {
    this.#listeners.clear();
  }

  #listen(type: unknown, callback: unknown, once: boolean): void {
    if (KNOWN_EVENTS.includes(stringArg(type))) this.#listeners.add(type, callback, once);
    else this.#process.platform.reportUnsimulated(`${HttpRequest.api}.on('${type}')`);
  }

  #send(api: string, args: unknown[], resultOf: (reply: HttpReply, options: Options) => unknown): unknown {
    const { realm, platform } = this.#process;
    const options = isRecord(args[1]) ? { ...args[1] } : {};
    const answer = deferAnswer(realm, `http.${api}`, callbackOf(realm, args, undefined));
    if (options.multiFormDataList)
      platform.reportUnsimulated('@ohos.net.http.HttpRequestOptions.multiFormDataList');
    try {
      const url = stringArg(args[0]);
      requirePermission(this.#process, 'ohos.permission.INTERNET', `http.${api}`);
      const call = readCall(url, options);
      const succeed = (reply: HttpReply): void => {
        this.#listeners.notify('headersReceive', reply.headers);
        answer.resolve(resultOf(reply, options));
      };
      new Exchange(this.#process, options, { succeed, fail: answer.reject }).send(call);
    } catch (error) {
      answer.reject(error);
    }
    return answer.result;
  }
}

export const http: PlatformModule<AppProcess> = (process) => ({
  default: { createHttp: () => new HttpRequest(process) },
});
