import { reportError } from '@stagesim/kernel';
import { errorEventOf, MessageEnd, type ParentEnd } from '../modules/messaging.ts';
import type { Services } from '../protocol/messages.ts';
import type { JobHost } from './running-job.ts';

/** The script's side of a `ThreadWorker`. */
export class WorkerPort {
  readonly #host: JobHost;
  // Both are there before any app code runs.
  #parent!: ParentEnd;
  #scope!: MessageEnd;
  #isFailing = false;

  constructor(host: JobHost) {
    this.#host = host;
  }

  /** The thread's one job. */
  run(file: string, parent: ParentEnd): void {
    const { realm } = this.#host;
    class Scope extends MessageEnd {
      static override readonly api = '@ohos.worker.ThreadWorkerGlobalScope';
      readonly name = parent.name;

      close(): void {
        parent.close();
      }
    }
    this.#parent = parent;
    const post = (data: unknown): void => {
      this.#host.beforeReport(false);
      parent.post(data);
    };
    this.#scope = realm.adopt(new Scope(this.#host, post));
    realm.enter(() => realm.load(file));
    parent.connect((data) => void realm.callMethod(this.#scope, 'onmessage', { type: 'message', data }));
  }

  createModule(services: Services): object {
    return { workerPort: this.#scope, ThreadWorker: services.importValue('@ohos.worker', 'ThreadWorker') };
  }

  fail(error: unknown): void {
    if (this.#isFailing) return;
    const report = reportError(error);
    this.#isFailing = true;
    this.#host.realm.callMethod(this.#scope, 'onerror', errorEventOf(report));
    this.#isFailing = false;
    this.#parent.fail(report);
  }
}
