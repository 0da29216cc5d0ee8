import { getOrCreate, type Realm } from '@stagesim/kernel';
import { isStandIn } from './marks.ts';

/** The limit for a step (a call or read) whose result the app only tests, as in `while (x.next())`. */
const IDLE_REPEATS = 500;
/** The limit for any step within one task. */
const REPEATS = 10_000;
/** After this many repeats even an ending value has not ended the loop, so the step throws. */
const MAX_REPEATS = 200_000;
/** The limit for asynchronous results from one API while virtual time stands still. */
const ASYNC_RESULTS = 1000;

interface Counter {
  repeats: number;
  idleRepeats: number;
  args: readonly unknown[];
  result?: unknown;
}

/** Ends the loops that a stand-in's unchanging results would keep going. */
export class LoopGuard {
  readonly #realm: Realm;
  readonly #counters = new Map<string, Counter>();
  readonly #asyncResults = new Map<string, number>();
  readonly #touched = new WeakSet<object>();
  #asyncResultsTime = 0;
  #isResetPosted = false;

  constructor(realm: Realm) {
    this.#realm = realm;
  }

  /** Notes that the app did more with a stand-in than test it. */
  touch(standIn: object): void {
    this.#touched.add(standIn);
  }

  hasTaken(step: string): boolean {
    return this.#counters.has(step);
  }

  /** Gives what `make` gives, until `step` has been repeated so often that it must be a loop's condition. */
  step(step: string, args: readonly unknown[], make: () => unknown): unknown {
    const counter = this.#count(step);
    const result = make();
    const isOnlyTested = !this.#touched.delete(counter.result as object);
    counter.idleRepeats = isOnlyTested && sameItems(args, counter.args) ? counter.idleRepeats + 1 : 0;
    counter.args = args;
    counter.result = result;
    // In `while (x.cursor().next())`, `next` must end the loop before `cursor` gives `undefined`.
    if (counter.repeats > (isOnlyTested ? REPEATS : 2 * REPEATS)) return endingValue(result);
    if (counter.idleRepeats < IDLE_REPEATS || !isStandIn(result)) return result;
    counter.idleRepeats = 0;
    return undefined;
  }

  /** For a loop that awaits: it gets one ending value and, if it goes on, at last no more results. */
  nextAsyncResult(api: string): 'usual' | 'ending' | 'none' {
    const now = this.#realm.loop.now();
    if (now !== this.#asyncResultsTime) this.#asyncResults.clear();
    this.#asyncResultsTime = now;
    const count = (this.#asyncResults.get(api) ?? 0) + 1;
    this.#asyncResults.set(api, count);
    if (count === ASYNC_RESULTS) return 'ending';
    return count > 2 * ASYNC_RESULTS ? 'none' : 'usual';
  }

  #count(step: string): Counter {
    const counter = getOrCreate(this.#counters, step, () => ({ repeats: 0, idleRepeats: 0, args: [] }));
    counter.repeats += 1;
    if (counter.repeats > MAX_REPEATS) {
      throw new this.#realm.intrinsics.RangeError(`A loop does not end with the stand-in for ${step}.`);
    }
    // A task resets the counts. It is posted only this late, so that an ordinary run has no extra task.
    if (counter.repeats >= IDLE_REPEATS / 2 && !this.#isResetPosted) {
      this.#isResetPosted = true;
      this.#realm.loop.post(() => this.#reset(), 'top');
    }
    return counter;
  }

  #reset(): void {
    this.#isResetPosted = false;
    this.#counters.clear();
  }
}

function sameItems(left: readonly unknown[], right: readonly unknown[]): boolean {
  return left.length === right.length && left.every((item, index) => item === right[index]);
}

/** The value most likely to end a loop that `usual` has kept going. */
export function endingValue(usual: unknown): unknown {
  if (usual === false) return true;
  if (usual === 0) return -1;
  return isStandIn(usual) ? undefined : usual;
}
