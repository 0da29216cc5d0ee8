import type { AppProcess } from '@stagesim/ability-runtime';
import { isFunction } from '@stagesim/kernel';
import type { BusinessError } from '@stagesim/sdk';
import { reportBadInit, reportRejection } from '../diagnostics.ts';
import { StartupCode, startupError } from '../errors.ts';
import type { DeclaredTask } from '../graph/declared.ts';
import { type AppObject, constructDefault } from './construct.ts';
import { initOnPool } from './pool-init.ts';
import { type OnOutcome, planOf, Task } from './task.ts';

/** A task of `startupTasks`: one instance of the app's class, made on the main thread. */
export class CodeTask extends Task {
  readonly declared: DeclaredTask;
  /** What `init` is given. */
  context: unknown;
  #instance: AppObject | undefined;
  #hasLoaded = false;

  constructor(process: AppProcess, declared: DeclaredTask, context: unknown) {
    super(process, planOf(declared), declared.at);
    this.declared = declared;
    this.context = context;
  }

  load(): AppObject | undefined {
    if (this.#hasLoaded) return this.#instance;
    this.#hasLoaded = true;
    this.#instance = constructDefault(this.process.realm, this.declared.srcEntry, 'StartupTask');
    return this.#instance;
  }

  override onDependencyCompleted(name: string, result: unknown): void {
    this.process.realm.callMethod(this.load(), 'onDependencyCompleted', name, result);
  }

  protected init(finish: OnOutcome): BusinessError | undefined {
    const instance = this.load();
    if (!instance) {
      this.lostBecause = 'its file did not load';
      return startupError(StartupCode.internal);
    }
    if (this.declared.runOnThread === 'mainThread') return this.#initOnMainThread(instance, finish);
    initOnPool(this.process, this.declared, [instance, this.context], {
      onSuccess: (value) => this.process.realm.enter(() => finish({ value })),
      onLost: (cause) => {
        this.lostBecause = cause;
      },
    });
    return undefined;
  }

  #initOnMainThread(instance: AppObject, finish: OnOutcome): BusinessError | undefined {
    const { realm } = this.process;
    const fail = (message: string): BusinessError => {
      finish({ error: startupError(StartupCode.failed, message) });
      return startupError(StartupCode.failed);
    };
    if (!isFunction(realm.enter(() => instance.init))) {
      reportBadInit(realm, this.declared, 'has no init method');
      return fail('startup task init is not callable.');
    }
    const promise = realm.callMethod(instance, 'init', this.context);
    // The device calls `then` and `catch` apart, so a rejection also stays unhandled.
    if (!realm.follow(promise, (value) => finish({ value }))) {
      reportBadInit(realm, this.declared, 'has an init that returned no promise');
      return fail('the return value of startup task init is not promise.');
    }
    const onRejected = (reason: unknown): void => {
      reportRejection(realm, this.declared, reason);
      fail('the promise of startup task init is reject.');
    };
    realm.follow(promise, () => undefined, onRejected);
    return undefined;
  }
}
