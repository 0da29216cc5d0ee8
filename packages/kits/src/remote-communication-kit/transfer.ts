import type { AppProcess } from '@stagesim/ability-runtime';
import { isFunction } from '@stagesim/kernel';
import { type ApiStyle, fieldsOf, startApi } from '@stagesim/sdk';
import { Exchange } from '../network-kit/exchange.ts';
import { bytesOf } from '../network-kit/messages.ts';
import type { HttpCall, HttpReply } from '../network-kit/network.ts';
import { type Destination, destinationOf } from './destination.ts';
import { asRcpError, MODULE, RcpErrorCode, rcpError } from './errors.ts';
import { type Fields, type Request, readCall, settingsOf } from './request.ts';
import { responseOf } from './response.ts';

const FETCH_API: ApiStyle = { ordering: 'network', permission: 'ohos.permission.INTERNET' };
const DEFAULT_TIMEOUT_MS = 60_000;
const DEFAULT_MAX_REDIRECTS = 50;
const REPLACEMENT = `{ '${MODULE}': { createSession: () => ({ get, post, fetch, close }) } }`;

/** Settings that would change what the app gets, by their section of a `Configuration`. */
const UNSIMULATED_SETTINGS = {
  processing: ['validateResponse'],
  security: ['serverAuthentication', 'certificatePinning'],
  tracing: ['infoToCollect'],
};

/** What follows the last interceptor: one request on the network, and its response. */
export class Transfer {
  readonly result: Promise<unknown> | undefined;
  readonly #process: AppProcess;
  readonly #request: Request;
  readonly #session: Fields;
  readonly #startedAt: number;
  #exchange: Exchange | undefined;

  /** `session` is the session's configuration. */
  constructor(process: AppProcess, request: Request, session: Fields) {
    this.#process = process;
    this.#request = request;
    this.#session = session;
    this.#startedAt = process.realm.loop.now();
    this.result = startApi(process, 'rcp.Session.fetch', FETCH_API, [], ({ resolve, reject }) => {
      const fail = (error: unknown): void => reject(asRcpError(error));
      try {
        this.#send(resolve, fail);
      } catch (error) {
        fail(error);
      }
    });
  }

  cancel(): void {
    if (!this.#exchange?.abort(rcpError(RcpErrorCode.CANCELED))) return;
    this.#process.realm.loop.post(() => this.#notify('onCanceled'));
  }

  #send(resolve: (response: Fields) => void, fail: (error: unknown) => void): void {
    const process = this.#process;
    this.#reportUnsimulatedSettings();
    const call = readCall(process, this.#request, this.#session);
    const destination = destinationOf(process, this.#request.destination, call.url);
    const { autoRedirect, maxAutoRedirects = DEFAULT_MAX_REDIRECTS } = this.#settings('transfer');
    const options = {
      timeoutMs: this.#timeoutMs(),
      maxRedirects: autoRedirect === false ? undefined : Number(maxAutoRedirects),
      replacement: REPLACEMENT,
    };
    const succeed = (reply: HttpReply, lastCall: HttpCall): void => {
      try {
        resolve(this.#receive(reply, lastCall, destination));
      } catch (error) {
        fail(error);
      }
    };
    this.#exchange = new Exchange(process, options, { succeed, fail });
    this.#exchange.send(call);
  }

  /** A reply comes in one piece, so the wait for it counts against the inactivity limit too. */
  #timeoutMs(): number {
    const { transferMs = DEFAULT_TIMEOUT_MS, inactivityMs } = this.#settings('transfer', 'timeout');
    const limits = [transferMs, inactivityMs].map(Number).filter((limit) => limit > 0);
    return limits.length > 0 ? Math.min(...limits) : 0;
  }

  #receive(reply: HttpReply, { url, method, body }: HttpCall, destination: Destination | undefined): Fields {
    const tracing = this.#settings('tracing');
    const sent = Buffer.byteLength(body);
    const received = method === 'HEAD' ? 0 : reply.body.length;
    if (sent > 0) this.#notify('onUploadProgress', sent, sent);
    this.#notify('onHeaderReceive', reply.headers);
    destination?.write(reply);
    if (received > 0) {
      this.#notify('onDataReceive', bytesOf(reply));
      this.#notify('onDownloadProgress', received, received);
    }
    this.#notify('onDataEnd');
    const hasBody =
      received > 0 && !destination && !isFunction(fieldsOf(tracing.httpEventsHandler).onDataReceive);
    const elapsedMs = tracing.collectTimeInfo ? this.#process.realm.loop.now() - this.#startedAt : undefined;
    return {
      ...responseOf({ request: this.#request, reply, url, hasBody, elapsedMs }),
      downloadedTo: destination?.path === undefined ? undefined : { path: destination.path },
    };
  }

  #reportUnsimulatedSettings(): void {
    for (const [section, names] of Object.entries(UNSIMULATED_SETTINGS)) {
      const settings = this.#settings(section);
      for (const name of names.filter((name) => settings[name] && settings[name] !== 'default')) {
        this.#process.platform.reportUnsimulated(`${MODULE}.Configuration.${section}.${name}`);
      }
    }
  }

  #notify(event: string, ...args: unknown[]): void {
    this.#process.realm.callMethod(this.#settings('tracing').httpEventsHandler, event, ...args);
  }

  #settings(...path: string[]): Fields {
    return settingsOf(this.#request, this.#session, ...path);
  }
}
