import { lazyFor } from '../values/lazy.ts';
import type { EventLoop, Task } from './event-loop.ts';
import { type OrderingGroup, TIMINGS, type Timing } from './ordering-group.ts';

/** How long a slow task takes to arrive. Timers up to this long overtake it. */
const SLOW_MS = 100;
/** Slow results are limited, so that they do not add up to one of the system's timeouts. */
const SLOW_RESULTS_PER_PERIOD = 5;
const SLOW_PERIOD_MS = 10_000;
/**
 * The most consecutive early results. A loop that awaits must not starve the tasks that it is waiting for.
 */
const MAX_EARLY_IN_A_ROW = 32;

const WORDS: Record<Timing, string> = {
  early: 'comes early',
  inTurn: 'comes in turn',
  late: 'comes late',
  slow: `takes ${SLOW_MS} ms`,
};

/** A task that a device may also deliver sooner or later. */
export interface RacingTask {
  /** The kind of race, such as `window-focus`. */
  readonly race: string;
  /** What arrives, in words that complete "… comes late". */
  readonly subject: string;
  /** By default the task may come late, and whoever posts it keeps the order that it needs. */
  readonly group?: OrderingGroup;
  /** The result of an asynchronous call. The calls that follow from an early one are early too. */
  readonly isResult?: boolean;
}

const ON_ITS_OWN: OrderingGroup = { timings: ['inTurn', 'late'] };

interface Arrival {
  readonly timing: Timing;
  readonly dueAt: number;
}

/** One thread's racing tasks. */
class Races {
  readonly #loop: EventLoop;
  /** The last task of each group, until it has arrived. */
  readonly #lastInGroup = new Map<string | undefined, Arrival>();
  /** When the recent slow tasks were posted. */
  #slowTimes: number[] = [];
  /** While an early result is being handled: how many consecutive early results have led to it. */
  #earlyInARow = 0;

  constructor(loop: EventLoop) {
    this.#loop = loop;
  }

  post({ race, subject, group = ON_ITS_OWN, isResult = false }: RacingTask, task: Task): void {
    const loop = this.#loop;
    const ahead = this.#lastInGroup.get(group.name);
    const timings = this.#timingsFor(group, isResult, ahead);
    const outcomes = timings.map((timing) => `${subject} ${WORDS[timing]}`);
    const timing = timings[loop.choose({ race, subject, outcomes })] as Timing;
    const arrival = { timing, dueAt: timing === 'slow' ? this.#slowDueTime(ahead) : loop.now() };
    if (group.name) this.#lastInGroup.set(group.name, arrival);
    const earlyInARow = isResult && timing === 'early' ? this.#earlyInARow + 1 : 0;
    this.#send(arrival, () => {
      if (this.#lastInGroup.get(group.name) === arrival) this.#lastInGroup.delete(group.name);
      loop.arrivals?.announce(subject);
      this.#earlyInARow = earlyInARow;
      task();
      this.#earlyInARow = 0;
    });
  }

  /** The legal timings, the usual one first. None is sooner than that of the task `ahead` in the group. */
  #timingsFor(group: OrderingGroup, isResult: boolean, ahead: Arrival | undefined): Timing[] {
    if (ahead?.timing === 'slow') return ['slow'];
    const legal = group.timings.filter((timing) => {
      if (ahead && TIMINGS.indexOf(timing) < TIMINGS.indexOf(ahead.timing)) return false;
      if (timing === 'early') return !isResult || this.#mayComeEarly();
      return timing !== 'slow' || this.#mayComeSlowly();
    });
    // After an early result, early is the usual timing, so one choice moves a whole chain of awaits.
    if (legal[0] !== 'early' || (isResult && this.#earlyInARow > 0)) return legal;
    return [...legal.slice(1), 'early'];
  }

  #mayComeEarly(): boolean {
    return this.#earlyInARow < MAX_EARLY_IN_A_ROW && this.#loop.arrivals?.canOvertake() === true;
  }

  #mayComeSlowly(): boolean {
    const since = this.#loop.now() - SLOW_PERIOD_MS;
    this.#slowTimes = this.#slowTimes.filter((time) => time > since);
    return this.#loop.arrivals !== undefined && this.#slowTimes.length < SLOW_RESULTS_PER_PERIOD;
  }

  #slowDueTime(ahead: Arrival | undefined): number {
    if (ahead?.timing === 'slow') return ahead.dueAt;
    const now = this.#loop.now();
    this.#slowTimes.push(now);
    return now + SLOW_MS;
  }

  #send({ timing, dueAt }: Arrival, task: Task): void {
    const loop = this.#loop;
    if (timing === 'slow') loop.arrivals?.postAfter(dueAt - loop.now(), task);
    else loop.post(task, ({ early: 'top', inTurn: 'normal', late: 'idle' } as const)[timing]);
  }
}

const racesOf = lazyFor((loop: EventLoop) => new Races(loop));

/** Posts a task whose time of arrival is a choice point. */
export function postRacing(loop: EventLoop, racing: RacingTask, task: Task): void {
  racesOf(loop).post(racing, task);
}
