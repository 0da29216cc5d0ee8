import { isFunction } from '@stagesim/kernel';
import type { ThreadHost } from '@stagesim/sdk';
import type { WorkerLink } from '../link/worker-link.ts';
import type { CurrentJob } from '../protocol/jobs.ts';
import type { JobReport } from '../protocol/messages.ts';
import { cloneForThread } from '../values/clone.ts';
import type { Wire } from '../values/wire.ts';
import type { MainThreadChannel } from './main-thread-channel.ts';

/**
 * The interval between two `isCanceled` calls to the main thread is the time spent polling, divided by this.
 */
const POLL_BACKOFF = 50;

const TRANSFER_ALL = { transfers: () => true };

/** What a job needs of its thread. */
export interface JobHost extends ThreadHost {
  checkImports(callee: unknown): void;
  /** Comes before each report that lets the main thread go on. */
  beforeReport(isFinished: boolean): void;
}

/** A job on its pool thread. */
export class RunningJob implements CurrentJob {
  readonly id: number;
  readonly #host: JobHost;
  readonly #link: WorkerLink;
  readonly #main: MainThreadChannel;
  #isAccepted = false;
  /**
   * The last result of `isCanceled`, when polling began, and when to ask the main thread again, in virtual
   * time.
   */
  #poll: { readonly isCanceled: boolean; readonly since: number; readonly nextAt: number } | undefined;

  constructor(id: number, host: JobHost, link: WorkerLink, main: MainThreadChannel) {
    this.id = id;
    this.#host = host;
    this.#link = link;
    this.#main = main;
  }

  /** Runs the job. A `ThreadWorker`'s thread has only one, which is a method of its `port`. */
  start(call: Wire, port: object | undefined): void {
    const { realm } = this.#host;
    this.#report('started', undefined);
    realm.enter(() => {
      try {
        const result = this.#invoke(call, port);
        const onFailure = (error: unknown): void => this.#finish('failed', error);
        const onSuccess = (value: unknown): void => this.#finish('succeeded', value);
        if (!realm.follow(result, onSuccess, onFailure)) onSuccess(result);
      } catch (error) {
        this.#finish('failed', realm.adopt(error));
      }
    });
  }

  /** Forgets the last result of `isCanceled`, since the main thread may have run meanwhile. */
  resume(): void {
    this.#poll = undefined;
  }

  /** Asking costs time, as reading the clock does, so that a loop that waits for it ends. */
  isCanceled(): boolean {
    const now = this.#host.realm.loop.readClock();
    if (!this.#poll || now >= this.#poll.nextAt) {
      const since = this.#poll?.since ?? now;
      const nextAt = now + Math.max(1, (now - since) / POLL_BACKOFF);
      this.#poll = { isCanceled: this.#main.services.isCanceled(this.id), since, nextAt };
    }
    return this.#poll.isCanceled;
  }

  sendData(args: unknown[]): boolean {
    this.#isAccepted ||= this.#main.services.acceptsData(this.id);
    if (this.#isAccepted) this.#report('data', cloneForThread(this.#host, args, TRANSFER_ALL));
    return this.#isAccepted;
  }

  #invoke(call: Wire, port: object | undefined): unknown {
    const [sent, method, args] = this.#link.decode(call) as [object, string | undefined, unknown[]];
    const callee = port ?? sent;
    this.#host.checkImports(callee);
    const target: unknown = method === undefined ? callee : Reflect.get(callee, method);
    if (isFunction(target)) return Reflect.apply(target, method === undefined ? undefined : callee, args);
    throw new TypeError(`${method ?? 'The function of the task'} is not callable`);
  }

  #finish(state: 'succeeded' | 'failed', outcome: unknown): void {
    let copy: unknown;
    try {
      copy = cloneForThread(this.#host, outcome, TRANSFER_ALL);
    } catch (error) {
      this.#report('failed', this.#host.realm.adopt(error));
      return;
    }
    this.#report(state, copy);
  }

  #report(state: JobReport['state'], value: unknown): void {
    if (state !== 'started') this.#host.beforeReport(state !== 'data');
    this.#main.send({ is: 'job', id: this.id, state, value: this.#link.encode(value) });
  }
}
