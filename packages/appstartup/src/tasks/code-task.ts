// Follows JsStartupTaskExecutor in ability_ability_runtime, js_startup_task_executor.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import { isFunction } from '@stagesim/kernel';
import type { BusinessError } from '@stagesim/sdk';
import type { DeclaredTask } from '../graph/declared.ts';
import { type AppObject, constructDefault } from './construct.ts';
import { reportBadInit, reportRejection } from './diagnostics.ts';
import { startupError } from './errors.ts';
import { initOnPool } from './pool-init.ts';
import { type OnResult, planOf, Task } from './task.ts';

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

  /** Evaluates the file and constructs the class, on the first call only. */
  load(): AppObject | undefined {
    if (this.#hasLoaded) return this.#instance;
    this.#hasLoaded = true;
    this.#instance = constructDefault(this.process.realm, this.declared.srcEntry, 'StartupTask');
    return this.#instance;
  }

  override onDependencyCompleted(name: string, result: unknown): void {
    this.process.realm.callMethod(this.load(), 'onDependencyCompleted', name, result);
  }

  protected init(finish: OnResult): BusinessError | undefined {
    const instance = this.load();
    if (!instance) {
      this.stuckReason = 'its file did not load';
      return startupError('internal');
    }
    if (this.declared.runOnThread === 'mainThread') return this.#initOnMainThread(instance, finish);
    initOnPool(this.process, this.declared, [instance, this.context], {
      onSuccess: (value) => this.process.realm.enter(() => finish({ value })),
      onStuck: (cause) => {
        this.stuckReason = cause;
      },
    });
    return undefined;
  }

  #initOnMainThread(instance: AppObject, finish: OnResult): BusinessError | undefined {
    const { realm } = this.process;
    const fail = (message: string): BusinessError => {
      finish({ error: startupError('failed', message) });
      return startupError('failed');
    };
    if (!isFunction(realm.enter(() => instance.init))) {
      reportBadInit(realm, this.declared, 'has no init method');
      return fail('startup task init is not callable.');
    }
    const promise = realm.callMethod(instance, 'init', this.context);
    // The device calls `then` and `catch` separately on the promise, so a rejection also stays unhandled.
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
