import type { EventDraft, TraceEvent } from '@stagesim/events';
import type { Profiler } from './instruments.ts';

export type TraceListener = (event: TraceEvent) => void;

/** Counts across all traces, so that those of paired devices can be merged. */
let emitted = 0;

/** Everything that happened on a device, in order. Every reporter and matcher reads this. */
export class Trace {
  readonly #now: () => number;
  readonly #device: string | undefined;
  readonly #profiler: Profiler | undefined;
  readonly #events: TraceEvent[] = [];
  /** For each event, its number across all traces. */
  readonly #serials: number[] = [];
  readonly #listeners = new Set<TraceListener>();
  readonly #reserved: { index: number }[] = [];
  /** How many events have been passed to the listeners. */
  #heard = 0;

  /** `device` marks the events of a paired device. */
  constructor(now: () => number, device?: string, profiler?: Profiler) {
    this.#profiler = profiler;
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

  /** All events so far, the oldest first. */
  get events(): readonly TraceEvent[] {
    return this.#events;
  }

  /** Adds an event at the present virtual time. */
  emit(draft: EventDraft): void {
    const event = this.#complete(draft);
    this.#events.push(event);
    this.#serials.push(emitted++);
    this.#profiler?.notice(event);
    this.#notify();
  }

  /**
   * Reserves the present position for events that have happened but are not known yet. The returned function
   * inserts them. Until then, listeners get no later event.
   */
  reserve(): (drafts: readonly EventDraft[]) => void {
    const place = { index: this.#events.length };
    const serial = emitted++;
    this.#reserved.push(place);
    return (drafts) => {
      this.#events.splice(place.index, 0, ...drafts.map((draft) => this.#complete(draft)));
      this.#serials.splice(place.index, 0, ...drafts.map(() => serial));
      const position = this.#reserved.indexOf(place);
      this.#reserved.splice(position, 1);
      for (const later of this.#reserved.slice(position)) later.index += drafts.length;
      this.#notify();
    };
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: TraceListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  #complete(draft: EventDraft): TraceEvent {
    const device = this.#device && { device: this.#device };
    return Object.assign({ type: draft.type, time: this.#now() }, device, draft);
  }

  #notify(): void {
    while (this.#heard < (this.#reserved[0]?.index ?? this.#events.length)) {
      const event = this.#events[this.#heard++] as TraceEvent;
      for (const listener of this.#listeners) listener(event);
    }
  }
}
