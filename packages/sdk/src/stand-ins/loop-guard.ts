import type { Realm } from '@stagesim/kernel';
import { isStandIn } from './marks.ts';

/** Repeats of a step whose result the app only tests, as in `while (x.next())`. */
const IDLE_REPEATS = 500;
/** Repeats of any step within one task. */
const REPEATS = 10_000;
/** Where even an ending value has not ended the loop. */
const HOPELESS_REPEATS = 200_000;
/** Asynchronous answers from one API while virtual time stands still. */
const ANSWERS = 1000;

interface Counter {
  repeats: number;
  idleRepeats: number;
  args: readonly unknown[];
  result: unknown;
}

/** Ends the loops that a stand-in's unchanging answers would keep going. */
export class LoopGuard {
  readonly #realm: Realm;
  readonly #counters = new Map<string, Counter>();
  readonly #answers = new Map<string, number>();
  readonly #touched = new WeakSet<object>();
  #answersTime = 0;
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
    // In `while (x.cursor().next())` the last link must end first.
    if (counter.repeats > (isOnlyTested ? REPEATS : 2 * REPEATS)) return ending(result);
    if (counter.idleRepeats < IDLE_REPEATS || !isStandIn(result)) return result;
    counter.idleRepeats = 0;
    return undefined;
  }

  /** The same for a loop that awaits: it gets one ending answer, and if it goes on, no more answers. */
  nextAnswer(api: string): 'usual' | 'ending' | 'none' {
    const now = this.#realm.loop.now();
    if (now !== this.#answersTime) this.#answers.clear();
    this.#answersTime = now;
    const count = (this.#answers.get(api) ?? 0) + 1;
    this.#answers.set(api, count);
    if (count === ANSWERS) return 'ending';
    return count > 2 * ANSWERS ? 'none' : 'usual';
  }

  #count(step: string): Counter {
    const counter = this.#counters.get(step) ?? { repeats: 0, idleRepeats: 0, args: [], result: undefined };
    this.#counters.set(step, counter);
    counter.repeats += 1;
    if (counter.repeats > HOPELESS_REPEATS) {
      throw new this.#realm.intrinsics.RangeError(`A loop does not end with the stand-in for ${step}.`);
    }
    // Counts last for one task. Posting only now leaves the queue of an ordinary run as it is.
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
export function ending(usual: unknown): unknown {
  if (usual === false) return true;
  if (usual === 0) return -1;
  return isStandIn(usual) ? undefined : usual;
}
