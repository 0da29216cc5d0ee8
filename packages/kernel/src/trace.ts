import type { EventDraft, TraceEvent } from './events/index.ts';
import { TaskMeter } from './realm/task-meter.ts';

export type TraceListener = (event: TraceEvent) => void;

/** Counts across all traces, so that those of paired devices can be merged. */
let emitted = 0;

/** Everything that happened on a device, in order. Every reporter and matcher reads this. */
export class Trace {
  readonly #now: () => number;
  readonly #device: string | undefined;
  readonly #events: TraceEvent[] = [];
  readonly #serials: number[] = [];
  readonly #listeners = new Set<TraceListener>();

  /** `device` marks the events of a paired device. */
  constructor(now: () => number, device?: string) {
    this.#device = device;
    this.#now = now;
  }

  /** The events of several traces, in the order in which they happened. */
  static merge(traces: readonly Trace[]): TraceEvent[] {
    return traces
      .flatMap((trace) =>
        trace.#events.map((event, index) => ({ event, serial: trace.#serials[index] ?? 0 })),
      )
      .sort((left, right) => left.serial - right.serial)
      .map(({ event }) => event);
  }

  get events(): readonly TraceEvent[] {
    return this.#events;
  }

  emit(draft: EventDraft): void {
    const event: TraceEvent = Object.assign(
      { type: draft.type, time: this.#now() },
      this.#device && { device: this.#device },
      draft,
    );
    this.#events.push(event);
    this.#serials.push(emitted++);
    TaskMeter.current?.notice(event);
    for (const listener of this.#listeners) listener(event);
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: TraceListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
