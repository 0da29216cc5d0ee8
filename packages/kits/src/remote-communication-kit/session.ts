import { type AppProcess, perProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import { defineMethods, fieldsOf, type Method, parameterError } from '@stagesim/sdk';
import { MODULE, RcpErrorCode, rcpError } from './errors.ts';
import { type Fields, Request, withBaseAddress } from './request.ts';
import { Transfer } from './transfer.ts';

/** The methods that make a `Request` and fetch it: the HTTP method, and the fields that follow the URL. */
const SHORTHANDS: Record<string, [method: string, ...fields: ('content' | 'destination')[]]> = {
  get: ['GET', 'destination'],
  post: ['POST', 'content', 'destination'],
  put: ['PUT', 'content', 'destination'],
  head: ['HEAD'],
  delete: ['DELETE'],
  downloadToFile: ['GET', 'destination'],
  downloadToStream: ['GET', 'destination'],
  uploadFromFile: ['POST', 'content'],
  uploadFromStream: ['POST', 'content'],
};

const KNOWN_OPTIONS = [
  'interceptors',
  'requestConfiguration',
  'baseAddress',
  'headers',
  'cookies',
  'sessionListener',
  'connectionConfiguration',
];

const MANY_SESSIONS_SINCE_API = 18;

const countsOf = perProcess(() => ({ lastId: 0, openSessions: 0 }));

export const nextId = (process: AppProcess): string => String(++countsOf(process).lastId);

/** One call of `fetch`. An interceptor may send its request any number of times. */
interface Fetch {
  readonly request: Request;
  readonly transfers: Transfer[];
  isCanceled: boolean;
}

export class Session extends PlatformObject {
  readonly id: string;
  readonly configuration: unknown;
  readonly #process: AppProcess;
  readonly #options: Fields;
  readonly #fetches = new Set<Fetch>();
  #isClosed = false;

  static {
    for (const [name, [method, ...fields]] of Object.entries(SHORTHANDS)) {
      const shorthand: Method<Session> = (self, url, ...values) => {
        const request = new Request(nextId(self.#process), [url, method]);
        for (const [index, field] of fields.entries()) request[field] = values[index];
        return self.fetch(self.#process.realm.adopt(request));
      };
      defineMethods(Session.prototype, { [name]: shorthand });
    }
  }

  constructor(process: AppProcess, configuration: unknown) {
    super();
    const counts = countsOf(process);
    const maxSessions = process.apiLevel >= MANY_SESSIONS_SINCE_API ? 1024 : 16;
    if (counts.openSessions >= maxSessions) throw rcpError(RcpErrorCode.TOO_MANY_SESSIONS);
    this.id = nextId(process);
    this.configuration = configuration;
    this.#process = process;
    this.#options = fieldsOf(configuration);
    for (const [name, value] of Object.entries(this.#options)) {
      if (value === undefined || KNOWN_OPTIONS.includes(name)) continue;
      process.platform.reportUnsimulated(`${MODULE}.SessionConfiguration.${name}`);
    }
    counts.openSessions += 1;
  }

  fetch(request: unknown): Promise<unknown> {
    if (!(request instanceof Request)) throw parameterError();
    const { realm } = this.#process;
    const { baseAddress, headers, cookies } = this.#options;
    request.url = realm.adopt(withBaseAddress(request.url, baseAddress));
    request.headers ??= headers && realm.adopt({ ...fieldsOf(headers) });
    request.cookies ??= cookies && realm.adopt({ ...fieldsOf(cookies) });

    const fetch: Fetch = { request, transfers: [], isCanceled: false };
    const { promise, resolve, reject } = realm.defer();
    const ending = (settle: (value: unknown) => void) => (value: unknown) => {
      this.#fetches.delete(fetch);
      settle(value);
    };
    this.#fetches.add(fetch);
    const response = this.#handle(fetch, 0, realm.adopt({ request, session: this }));
    realm.follow(response, ending(resolve), ending(reject));
    return promise;
  }

  cancel(requests?: unknown): void {
    const chosen = requests === undefined ? undefined : [requests].flat();
    if (chosen?.some((request) => !(request instanceof Request))) throw parameterError();
    this.#cancel(chosen);
    if (!chosen) this.#notify('onCanceled');
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    countsOf(this.#process).openSessions -= 1;
    this.#cancel(undefined);
    this.#notify('onClosed');
  }

  /** Passes the context to the interceptor at `index`, or to the network after the last one. */
  #handle(fetch: Fetch, index: number, context: unknown): Promise<unknown> {
    const { realm } = this.#process;
    const { interceptors } = this.#options;
    const interceptor: unknown = Array.isArray(interceptors) ? interceptors[index] : undefined;
    try {
      if (interceptor === undefined) return this.#send(fetch, fieldsOf(context).request);
      const next = realm.adopt({ handle: (passed: unknown) => this.#handle(fetch, index + 1, passed) });
      const intercept = fieldsOf(interceptor).intercept as () => unknown;
      return realm.intrinsics.Promise.resolve(Reflect.apply(intercept, interceptor, [context, next]));
    } catch (error) {
      return realm.intrinsics.Promise.reject(realm.adopt(error));
    }
  }

  #send(fetch: Fetch, request: unknown): Promise<unknown> {
    if (!(request instanceof Request)) throw parameterError();
    if (fetch.isCanceled) throw rcpError(RcpErrorCode.CANCELED);
    if (this.#isClosed) throw rcpError(RcpErrorCode.SESSION_CLOSED);
    const transfer = new Transfer(this.#process, request, this.#options);
    fetch.transfers.push(transfer);
    return transfer.result as Promise<unknown>;
  }

  #cancel(requests: unknown[] | undefined): void {
    for (const fetch of this.#fetches) {
      if (requests && !requests.includes(fetch.request)) continue;
      fetch.isCanceled = true;
      for (const transfer of fetch.transfers) transfer.cancel();
    }
  }

  #notify(event: 'onCanceled' | 'onClosed'): void {
    const { realm } = this.#process;
    const { sessionListener } = this.#options;
    if (sessionListener) realm.loop.post(() => realm.callMethod(sessionListener, event));
  }
}
