import type { EventDraft, TraceEvent } from './events/index.ts';

export type TraceListener = (event: TraceEvent) => void;

/** Everything that happened on a device, in order. Every reporter and matcher reads this. */
export class Trace {
  readonly #now: () => number;
  readonly #device: string | undefined;
  readonly #events: TraceEvent[] = [];
  readonly #listeners = new Set<TraceListener>();

  /** `device` marks the events of a paired device. */
  constructor(now: () => number, device?: string) {
    this.#device = device;
    this.#now = now;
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
    for (const listener of this.#listeners) listener(event);
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: TraceListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
