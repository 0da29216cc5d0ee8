import { lazyFor } from '@stagesim/kernel';
import { suspectInCrashes } from '@stagesim/sdk';
import type { SlotPath } from '../singletons/module-state.ts';
import { type FilledSlots, SingletonWatch } from '../singletons/singleton-watch.ts';
import type { PoolOwner } from './owner.ts';

/** The main thread's `SingletonWatch`, and which slots each other thread of the process has filled. */
class Singletons {
  readonly watch: SingletonWatch;
  readonly #filledByThread = new Map<string, readonly SlotPath[]>();

  constructor({ realm, platform, app, system }: PoolOwner) {
    const report = async (): Promise<void> => {
      for (const diagnostic of this.watch.takeDiagnostics()) realm.diagnose(diagnostic);
    };
    const onEmptyRead = (): void => {
      system.scheduler.join(report, 'last');
      suspectInCrashes(platform, () => this.watch.takeDiagnostics().at(-1), 'singleton');
    };
    this.watch = new SingletonWatch(realm, { program: app.program, onEmptyRead });
  }

  setFilledBy(thread: string, paths: readonly SlotPath[]): void {
    this.#filledByThread.set(thread, paths);
    this.watch.setFilledElsewhere(this.filledOutside('main'));
  }

  filledOutside(thread: string): FilledSlots {
    const filled = new Map<SlotPath, string>();
    for (const [other, paths] of this.#filledByThread) {
      if (other !== thread) for (const path of paths) filled.set(path, other);
    }
    if (thread !== 'main') for (const path of this.watch.state.filled()) filled.set(path, 'main');
    return filled;
  }
}

export const singletonsOf = lazyFor((owner: PoolOwner) => new Singletons(owner));
