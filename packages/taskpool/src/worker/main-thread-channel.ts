import { receiveMessageOnPort } from 'node:worker_threads';
import type { SourceLocation } from '@stagesim/events';
import type { Realm } from '@stagesim/kernel';
import type { WorkerLink } from '../link/worker-link.ts';
import type { Services } from '../main/services.ts';
import type { Answer, Effect, FromWorker, Reply, SessionSetup, Turn } from '../protocol/messages.ts';
import { Measurer } from './measurer.ts';
import type { WorkerLoop } from './worker-loop.ts';

interface Parts {
  readonly realm: Realm;
  readonly loop: WorkerLoop;
  readonly link: WorkerLink;
  readonly jobId: number | undefined;
}

/** No other thread can act on these, so they need not carry this thread's writes. */
const UNSYNCHRONISED: readonly Effect['is'][] = ['event', 'standIn', 'filled', 'setTimer', 'clearTimer'];

/** A pool thread's line to the main thread. */
export class MainLine {
  /** Each method blocks this thread until the main thread has served the call. */
  readonly services = new Proxy({} as Services, {
    get:
      (_target, service: string) =>
      (...args: unknown[]) =>
        this.#call(service, args),
  });
  /** The device's, as of the last message from the main thread. */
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

  /** An effect happens at this thread's time, so the device catches up first. */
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
    const heap = UNSYNCHRONISED.includes(effect.is) ? undefined : this.#parts.link.heap.takeUpdate();
    const measures = this.#measurer?.take(effect, this.#parts.jobId);
    this.#setup.port.postMessage({ effect, heap, measures } satisfies FromWorker);
  }

  #catchUp(): void {
    const { loop } = this.#parts;
    if (!loop.isAhead) return;
    this.#post({ is: 'sleep', until: loop.now() });
    this.#awaitReply();
  }

  #awaitReply(): Answer | undefined {
    const { port, signal } = this.#setup;
    // A notification can arrive late, for a reply that has already been taken.
    while (Atomics.exchange(signal, 0, 0) === 0) Atomics.wait(signal, 0, 0);
    const reply = receiveMessageOnPort(port)?.message as Reply;
    this.receive(reply);
    return reply.answer;
  }

  #call(service: string, args: unknown[]): unknown {
    const { realm, link } = this.#parts;
    const encoder = link.createEncoder();
    this.send({ is: 'call', service, args: encoder.encode(args), at: realm.callerLocation() });
    const { threw, value, callbacks, buffers } = this.#awaitReply() as Answer;
    encoder.buffers.forEach((buffer, index) => {
      new Uint8Array(buffer).set(buffers[index] ?? []);
    });
    const result = link.decode(value);
    for (const callback of callbacks) link.runCallback(callback);
    if (threw) throw result;
    return result;
  }
}
