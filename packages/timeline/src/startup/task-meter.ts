import { performance } from 'node:perf_hooks';
import type { StartupTaskEvent, TraceEvent } from '@stagesim/events';
import type { EventLoop, Profiler, Task } from '@stagesim/kernel';

/** What a startup task's own code cost until the task ended or its process showed a page. */
interface TaskCost {
  /** Real time on this machine. It differs from run to run, so it stays out of the trace. */
  hostMs: number;
  /** The same for the jobs that it gave to pool threads. */
  poolMs: number;
  /** Virtual time that passed while the code kept its thread, as in a busy wait. */
  busyMs: number;
}

interface MeteredTask {
  readonly started: StartupTaskEvent;
  readonly cost: TaskCost;
}

/** One level of calls into the app. */
interface Frame {
  /** The startup task that is charged for the time spent in this frame. */
  owner: MeteredTask | undefined;
  /** The owner of what this frame calls or posts: the task that it has just started, or else `owner`. */
  childOwner: MeteredTask | undefined;
}

const costs = new WeakMap<TraceEvent, TaskCost>();

/** The cost of the task with this `started` event. Only a task that ran while a meter was on has one. */
export const costOfTask = (started: TraceEvent): TaskCost | undefined => costs.get(started);

/** Charges running time to startup tasks, following each through its promises, timers and callbacks. */
export class TaskMeter implements Profiler {
  readonly #open = new Set<MeteredTask>();
  readonly #promiseOwners = new WeakMap<object, MeteredTask>();
  #outer: Frame[] = [];
  #frame: Frame = { owner: undefined, childOwner: undefined };
  #loop: EventLoop | undefined;
  #hostMark = 0;
  #virtualMark = 0;

  constructor() {
    process.getBuiltinModule('node:v8').promiseHooks.createHook({
      init: (promise) => this.#frame.owner && this.#promiseOwners.set(promise, this.#frame.owner),
      before: (promise) => this.#push(this.#promiseOwners.get(promise)),
      after: () => this.leave(),
    });
  }

  /** Wraps a loop, so that each posted task is charged to the startup task that posted it. */
  follow(loop: EventLoop): EventLoop {
    const inherit = (task: Task): Task => {
      const { childOwner } = this.#frame;
      return () => {
        // The watchdog skips every `finally`, so frames may be left over.
        this.#outer = [];
        this.#frame = { owner: undefined, childOwner: undefined };
        this.#loop = loop;
        this.#push(childOwner);
        task();
        this.leave();
      };
    };
    return {
      ...loop,
      post: (task, priority) => loop.post(inherit(task), priority),
      setTimer: (delayMs, task) => loop.setTimer(delayMs, inherit(task)),
    };
  }

  /** A function that charges a pool thread's time to the task that is now running, if one is. */
  poolTimeAdder(): (ms: number) => void {
    const { childOwner } = this.#frame;
    return (ms) => {
      if (childOwner && this.#open.has(childOwner)) childOwner.cost.poolMs += ms;
    };
  }

  /** A call into the app begins. */
  enter(): void {
    this.#push(this.#frame.childOwner);
  }

  leave(): void {
    this.#charge();
    this.#frame = this.#outer.pop() ?? { owner: undefined, childOwner: undefined };
  }

  notice(event: TraceEvent): void {
    if (event.type === 'startupRun') this.#frame.childOwner = this.#frame.owner;
    if (event.type !== 'startup' && event.type !== 'page') return;
    this.#charge();
    if (event.type === 'startup' && event.state === 'started') {
      this.#frame.childOwner = { started: event, cost: { hostMs: 0, poolMs: 0, busyMs: 0 } };
      this.#open.add(this.#frame.childOwner);
      costs.set(event, this.#frame.childOwner.cost);
      return;
    }
    for (const metered of this.#open) {
      if (closes(event, metered.started)) this.#open.delete(metered);
    }
  }

  #push(owner: MeteredTask | undefined): void {
    this.#charge();
    this.#outer.push(this.#frame);
    this.#frame = { owner, childOwner: owner };
  }

  #charge(): void {
    const host = performance.now();
    const virtual = this.#loop?.now() ?? 0;
    const { owner } = this.#frame;
    if (owner && this.#open.has(owner)) {
      owner.cost.hostMs += host - this.#hostMark;
      owner.cost.busyMs += virtual - this.#virtualMark;
    }
    this.#hostMark = host;
    this.#virtualMark = virtual;
  }
}

/** Whether the event ends the metering of a task: the task ended, or its process showed a page. */
function closes(event: TraceEvent, started: StartupTaskEvent): boolean {
  if (event.pid !== started.pid || event.device !== started.device) return false;
  if (event.type !== 'startup') return true;
  return event.task === started.task && (event.state === 'succeeded' || event.state === 'failed');
}
