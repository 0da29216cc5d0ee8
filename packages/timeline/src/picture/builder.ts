import type { Group, Lane, Picture, Span, SpanState } from './model.ts';

/** Hands out numbers by name. A released number is used again for the next thing with the same name. */
class Slots {
  readonly #byName = new Map<string, number[]>();
  readonly #taken = new Set<number>();

  /** `create` is told how many of that name there are already. */
  take(name: string, create: (others: number) => number): number {
    const slots = this.#byName.get(name) ?? [];
    this.#byName.set(name, slots);
    let slot = slots.find((slot) => !this.#taken.has(slot));
    if (slot === undefined) {
      slot = create(slots.length);
      slots.push(slot);
    }
    this.#taken.add(slot);
    return slot;
  }

  release(slot: number): void {
    this.#taken.delete(slot);
  }
}

const numbered = (name: string, others: number): string => (others > 0 ? `${name} (${others + 1})` : name);

/** A picture being drawn. Groups and lanes are used again, so that a long run stays a short page. */
export class PictureBuilder {
  readonly picture: Picture = { groups: [], lanes: [], marks: [], spans: [], arrows: [] };
  readonly #eventCount: number;
  readonly #groups = new Slots();
  readonly #lanes = new Slots();
  readonly #openSpans = new Map<number, Span>();

  constructor(eventCount: number) {
    this.#eventCount = eventCount;
  }

  takeGroup({ name, device }: Group): number {
    const create = (others: number): number =>
      this.picture.groups.push({ name: numbered(name, others), device }) - 1;
    return this.#groups.take(JSON.stringify([device, name]), create);
  }

  releaseGroup(group: number): void {
    this.#groups.release(group);
  }

  takeLane(lane: Lane): number {
    const create = (others: number): number =>
      this.picture.lanes.push({ ...lane, name: numbered(lane.name, others) }) - 1;
    return this.#lanes.take(`${lane.group} ${lane.kind} ${lane.name}`, create);
  }

  releaseLane(lane: number, at: number): void {
    this.end(lane, at);
    this.#lanes.release(lane);
  }

  /** Begins a span, and ends the one that is open in the lane. */
  begin(lane: number, from: number, label: string, state: SpanState): void {
    this.end(lane, from);
    const span = { lane, from, to: this.#eventCount, label, state };
    this.picture.spans.push(span);
    this.#openSpans.set(lane, span);
  }

  end(lane: number, at: number, state?: SpanState): void {
    const span = this.#openSpans.get(lane);
    if (span) Object.assign(span, { to: at, state: state ?? span.state });
    this.#openSpans.delete(lane);
  }
}

/** The lanes of one group that are in use, by keys of the caller's choosing. */
export class GroupLanes {
  readonly #builder: PictureBuilder;
  readonly #group: number;
  readonly #byKey = new Map<string, number>();

  constructor(builder: PictureBuilder, group: Group) {
    this.#builder = builder;
    this.#group = builder.takeGroup(group);
  }

  lane(kind: Lane['kind'], name: string, id: string | number = name): number {
    const lane = this.find(kind, id) ?? this.#builder.takeLane({ group: this.#group, kind, name });
    this.#byKey.set(`${kind} ${id}`, lane);
    return lane;
  }

  find(kind: Lane['kind'], id: string | number): number | undefined {
    return this.#byKey.get(`${kind} ${id}`);
  }

  release(kind: Lane['kind'], id: string | number, at: number): void {
    const lane = this.find(kind, id);
    if (lane !== undefined) this.#builder.releaseLane(lane, at);
    this.#byKey.delete(`${kind} ${id}`);
  }

  close(at: number): void {
    for (const lane of this.#byKey.values()) this.#builder.releaseLane(lane, at);
    this.#builder.releaseGroup(this.#group);
  }
}
