import type { Task } from '@stagesim/kernel';
import type { State } from './state.ts';
import { Observer } from './tracker.ts';

/** Reacts to changes in a microtask, as V2 does, so that all the changes of one event count as one. */
export class Reaction extends Observer {
  /** A source has changed, and the reaction has not run yet. */
  isQueued = false;
  readonly #state: State;
  readonly #react: Task;
  readonly #isSynchronous: boolean;
  #isStopped = false;

  constructor(state: State, react: Task, isSynchronous = false) {
    super();
    this.#state = state;
    this.#react = react;
    this.#isSynchronous = isSynchronous;
  }

  /** Runs `read`, and from then on reacts to changes of whatever that has read. */
  watch<Result>(read: () => Result): Result {
    return this.#state.tracker.track(this, read);
  }

  override invalidate(): void {
    const { realm, tracker } = this.#state;
    if (this.#isSynchronous) {
      tracker.track(undefined, this.#react);
      return;
    }
    if (this.isQueued) return;
    this.isQueued = true;
    const run = (): void => {
      this.isQueued = false;
      if (!this.#isStopped) realm.enter(this.#react);
    };
    realm.intrinsics.Promise.resolve().then(realm.adopt(run));
  }

  stop(): void {
    this.#isStopped = true;
    this.release();
  }
}
