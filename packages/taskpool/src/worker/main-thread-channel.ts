import { receiveMessageOnPort } from 'node:worker_threads';
import type { SourceLocation } from '@stagesim/events';
import type { Realm } from '@stagesim/kernel';
import type { WorkerLink } from '../link/worker-link.ts';
import type {
  CallResult,
  Effect,
  FromWorker,
  Reply,
  Services,
  SessionSetup,
  Turn,
} from '../protocol/messages.ts';
import { Measurer } from './measurer.ts';
import type { WorkerLoop } from './worker-loop.ts';

interface Parts {
  readonly realm: Realm;
  readonly loop: WorkerLoop;
  readonly link: WorkerLink;
  readonly jobId: number | undefined;
}

/**
 * No other thread can act on these effects, so they need not carry this thread's writes to Sendable objects.
 */
const WITHOUT_HEAP_UPDATE: readonly Effect['is'][] = ['event', 'standIn', 'filled', 'setTimer', 'clearTimer'];

/** A pool thread's channel to the main thread. */
export class MainThreadChannel {
  /** Each method blocks this thread until the main thread has served the call. */
  readonly services = new Proxy({} as Services, {
    get:
      (_target, service: string) =>
      (...args: unknown[]) =>
        this.#call(service, args),
  });
  /** The device's language, as of the last message from the main thread. */
  language = '';
  readonly #setup: SessionSetup;
  readonly #parts: Parts;
  readonly #measurer: Measurer | undefined;
  /** The stand-ins used since the main thread last ran. */
  readonly #standIns = new Set<string>();

  /** `parts` may still be under construction. */
  constructor(setup: SessionSetup, parts: Parts) {
    this.#setup = setup;
    this.#parts = parts;
    if (setup.measuresTime || setup.measuresCoverage) this.#measurer = new Measurer(setup);
  }

  /** Sends an effect. If this thread's clock is ahead, it first waits for the device's to catch up. */
  send(effect: Effect): void {
    this.#catchUp();
    this.#post(effect);
  }

  noteStandInUse(api: string, at: SourceLocation | undefined): void {
    if (this.#standIns.has(api)) return;
    this.send({ is: 'standIn', api, at });
    this.#standIns.add(api);
  }

  receive({ now, heap, language }: Turn | Reply): void {
    this.language = language;
    this.#standIns.clear();
    this.#parts.loop.setDeviceTime(now);
    this.#parts.link.heap.apply(heap);
    this.#measurer?.resume();
  }

  #post(effect: Effect): void {
    const heap = WITHOUT_HEAP_UPDATE.includes(effect.is) ? undefined : this.#parts.link.heap.takeUpdate();
    const measurements = this.#measurer?.take(effect, this.#parts.jobId);
    this.#setup.port.postMessage({ effect, heap, measurements } satisfies FromWorker);
  }

  #catchUp(): void {
    const { loop } = this.#parts;
    if (!loop.isAhead) return;
    this.#post({ is: 'sleep', until: loop.now() });
    this.#awaitReply();
  }

  #awaitReply(): CallResult | undefined {
    const { port, signal } = this.#setup;
    // A notification can arrive late, for a reply that has already been taken.
    while (Atomics.exchange(signal, 0, 0) === 0) Atomics.wait(signal, 0, 0);
    const reply = receiveMessageOnPort(port)?.message as Reply;
    this.receive(reply);
    return reply.result;
  }

  #call(service: string, args: unknown[]): unknown {
    const { realm, link } = this.#parts;
    const encoder = link.createEncoder();
    this.send({ is: 'call', service, args: encoder.encode(args), at: realm.callerLocation() });
    const { threw, value, callbacks, buffers } = this.#awaitReply() as CallResult;
    encoder.buffers.forEach((buffer, index) => {
      new Uint8Array(buffer).set(buffers[index] ?? []);
    });
    const result = link.decode(value);
    for (const callback of callbacks) link.runCallback(callback);
    if (threw) throw result;
    return result;
  }
}
