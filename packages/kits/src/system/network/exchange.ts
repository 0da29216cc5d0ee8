import type { AppProcess } from '@stagesim/ability-runtime';
import type { Cancel, Diagnostic, SourceLocation } from '@stagesim/kernel';
import { suspectInCrashes } from '@stagesim/platform';
import { checkedUrl, HttpErrorCode, httpError, type OutgoingCall } from './messages.ts';
import { type HttpCall, type HttpReply, networkOf } from './network.ts';

const DEFAULT_TIMEOUT_MS = 60_000;
const DEFAULT_MAX_REDIRECTS = 30;
const REDIRECTS_TO_GET = [301, 302, 303];
const REDIRECTS = [...REDIRECTS_TO_GET, 307, 308];

const HOW_TO_ANSWER =
  'In a test, answer it with device.network.handle(url, reply). On the command line, pass --modules file.mjs, ' +
  "where the file has export default { '@ohos.net.http': { createHttp: () => ({ request, destroy }) } }.";

interface ExchangeOutcome {
  succeed(reply: HttpReply): void;
  fail(error: unknown): void;
}

/** One request of an app, from its first call through any redirects to its one outcome. */
export class Exchange {
  readonly #process: AppProcess;
  readonly #at: SourceLocation | undefined;
  readonly #timers: Cancel[] = [];
  #outcome: ExchangeOutcome | undefined;
  #redirectsLeft: number;

  constructor(process: AppProcess, options: Record<string, unknown>, outcome: ExchangeOutcome) {
    const { readTimeout = DEFAULT_TIMEOUT_MS, maxRedirects = DEFAULT_MAX_REDIRECTS } = options;
    this.#process = process;
    this.#at = process.realm.callerLocation();
    this.#outcome = outcome;
    this.#redirectsLeft = Number(maxRedirects);
    // It limits the whole request, and 0 means no limit.
    if (Number(readTimeout) > 0) this.#after(Number(readTimeout), () => this.#fail(HttpErrorCode.TIMEOUT));
  }

  send(outgoing: OutgoingCall): void {
    const { system, app, realm } = this.#process;
    const network = networkOf(system);
    const call = { bundleName: app.bundleName, time: realm.loop.now(), ...outgoing };
    const responder = network.isOnline ? network.responder : undefined;
    network.calls.push(call);
    // Time stands still while the test's handler works, so how long it really takes changes nothing.
    system.scheduler.join(async () => {
      const reply = await responder?.(call);
      if (reply) this.#after(reply.delayMs, () => this.#receive(call, reply));
      else this.#after(0, () => this.#failUnanswered(call));
    });
  }

  #receive(call: HttpCall, reply: HttpReply): void {
    const { status, headers, errorCode } = reply;
    if (errorCode !== undefined) this.#fail(errorCode);
    else if (!networkOf(this.#process.system).isOnline) this.#fail(HttpErrorCode.CONNECTION_LOST);
    else if (REDIRECTS.includes(status) && headers.location) this.#redirect(call, status, headers.location);
    else this.#end()?.succeed(reply);
  }

  #redirect({ method, url, headers, body }: HttpCall, status: number, location: string): void {
    try {
      if (this.#redirectsLeft-- <= 0) throw httpError(HttpErrorCode.TOO_MANY_REDIRECTS);
      const becomesGet = method === 'POST' && REDIRECTS_TO_GET.includes(status);
      const next = { method, url: checkedUrl(location, url).href, headers, body };
      this.send(becomesGet ? { ...next, method: 'GET', body: '' } : next);
    } catch (error) {
      this.#end()?.fail(error);
    }
  }

  #failUnanswered({ method, url }: HttpCall): void {
    const { realm, system } = this.#process;
    const { isOnline, responder } = networkOf(system);
    // A test that has handlers and went offline knows why the request fails.
    if (isOnline || !responder) {
      realm.diagnose({
        severity: 'info',
        code: 'UNANSWERED_REQUEST',
        message: `${method} ${url} fails as on an offline device, because no handler answers it.`,
        remedy: HOW_TO_ANSWER,
        ...this.#at,
      });
      this.#suspectInCrashes(`${method} ${url}`);
    }
    this.#fail(HttpErrorCode.UNKNOWN_HOST);
  }

  #suspectInCrashes(request: string): void {
    const { platform, realm } = this.#process;
    const failedAt = realm.loop.now();
    const diagnostic: Diagnostic = {
      severity: 'warning',
      code: 'CRASH_AFTER_FAILED_REQUEST',
      message: `The crash may happen only offline: ${request} has just failed, because no handler answers it.`,
      remedy: HOW_TO_ANSWER,
      ...this.#at,
    };
    suspectInCrashes(platform, () => (realm.loop.now() === failedAt ? diagnostic : undefined));
  }

  #after(delayMs: number, task: () => void): void {
    if (this.#outcome) this.#timers.push(this.#process.realm.loop.setTimer(delayMs, task));
  }

  #fail(code: number): void {
    this.#end()?.fail(httpError(code));
  }

  #end(): ExchangeOutcome | undefined {
    const outcome = this.#outcome;
    this.#outcome = undefined;
    for (const cancel of this.#timers) cancel();
    return outcome;
  }
}
