import { type ErrorReport, isFunction, isRecord, lazyFor } from '@stagesim/kernel';
import { BusinessError, parameterError } from '@stagesim/sdk';
import { errorEventOf, MessageEnd, type ParentEnd } from '../modules/messaging.ts';
import type { PoolOwner } from './owner.ts';
import { poolOf } from './pool.ts';
import { PoolThread } from './pool-thread.ts';
import { SubmittedJob } from './submitted-job.ts';
import { findWorkerScript } from './worker-script.ts';

const MAX_RUNNING = 64;
const ExitCode = { normal: 0, failed: 1 } as const;

const workersOf = lazyFor((owner: PoolOwner) => {
  const running = new Set<PoolThread>();
  owner.signals.once('exit', () => {
    for (const thread of running) thread.close();
  });
  return { running, made: 0 };
});

/** The thread behind a `ThreadWorker`, and the messages on their way to and from it. */
class DedicatedThread {
  readonly #owner: PoolOwner;
  readonly #worker: object;
  readonly #thread: PoolThread;
  /** Holds messages until the script has run. */
  readonly #early: unknown[] = [];
  #receive: ((data: unknown) => void) | undefined;
  #isEnding = false;

  constructor(owner: PoolOwner, worker: object, url: string, name: string) {
    const { realm } = owner;
    const file = findWorkerScript(owner, url);
    const workers = workersOf(owner);
    if (workers.running.size >= MAX_RUNNING)
      throw new BusinessError(10200003, 'Worker initialization failed.');
    this.#owner = owner;
    this.#worker = worker;
    this.#thread = new PoolThread(owner, 'worker', ++workers.made, poolOf(owner), () => this.#exitIfDone());
    workers.running.add(this.#thread);
    const args = [file, realm.adopt(this.#parentEnd(name))];
    const at = realm.callerLocation();
    const job = { label: `worker "${url}"`, at, callee: null, method: 'run', args, priority: 0 };
    const ignore = (): void => undefined;
    this.#thread.run(new SubmittedJob(job, { onSuccess: ignore, onFailure: ignore }, owner));
  }

  send(data: unknown): void {
    if (this.#isEnding) throw new BusinessError(10200004, 'The Worker instance is not running.');
    if (this.#receive) this.#receive(data);
    else this.#early.push(data);
  }

  /** As on a device, the thread first finishes what it is doing. */
  end(): void {
    this.#isEnding = true;
    this.#exitIfDone();
  }

  #exitIfDone(): void {
    if (this.#thread.isClosed) this.#exit(ExitCode.failed);
    else if (this.#isEnding && !this.#thread.isBusy) this.#exit(ExitCode.normal);
  }

  #exit(code: number): void {
    this.#isEnding = true;
    this.#thread.close();
    if (workersOf(this.#owner).running.delete(this.#thread)) this.#notify('onexit', code);
  }

  #parentEnd(name: string): ParentEnd {
    return {
      name,
      connect: (receive) => {
        // In a task of its own, or the held messages would arrive inside this call, with no microtasks
        // between.
        this.#owner.realm.loop.post(() => {
          this.#receive = receive;
          for (const data of this.#early.splice(0)) receive(data);
        });
      },
      post: (data) => this.#notify('onmessage', { type: 'message', data }),
      fail: (report) => this.#fail(report),
      close: () => this.end(),
    };
  }

  #fail(report: ErrorReport): void {
    const { name, message, file, line, column } = report;
    const survives = isFunction(Reflect.get(this.#worker, 'onAllErrors'));
    this.#owner.realm.diagnose({
      severity: 'warning',
      code: 'WORKER_UNCAUGHT_EXCEPTION',
      ...(file && { file, line, column }),
      message: `A worker script threw${survives ? '' : ', which ends its thread'}. ${name}: ${message}`,
      remedy: 'Fix or catch the error.',
    });
    this.#notify(survives ? 'onAllErrors' : 'onerror', errorEventOf(report));
    if (!survives) this.#owner.realm.loop.post(() => this.#exit(ExitCode.failed));
  }

  #notify(handler: string, argument: unknown): void {
    const { realm } = this.#owner;
    realm.loop.post(() => realm.callMethod(this.#worker, handler, argument));
  }
}

/** `worker.ThreadWorker` of one process. */
export function createThreadWorkerClass(owner: PoolOwner): object {
  return class ThreadWorker extends MessageEnd {
    static override readonly api = '@ohos.worker.ThreadWorker';
    onexit: unknown;
    onAllErrors: unknown;
    readonly #thread: DedicatedThread;

    constructor(url: unknown, options?: unknown) {
      super(owner, (data) => this.#thread.send(data));
      if (typeof url !== 'string')
        throw parameterError('Parameter error. The type of the first param must be string.');
      const name = isRecord(options) ? String(options.name ?? '') : '';
      this.#thread = new DedicatedThread(owner, this, url, name);
    }

    terminate(): void {
      this.#thread.end();
    }
  };
}
