import { types } from 'node:util';
import { isFunction, type Realm } from '@stagesim/kernel';
import { createView } from '../values/decoder.ts';
import { definitionsOf } from '../values/definitions.ts';
import { shapeOfView } from '../values/encoder.ts';
import { layOut } from '../values/fields.ts';
import { builtinClassOf } from '../values/sendable.ts';
import type { DefinitionRef, ViewShape } from '../values/wire.ts';
import { type Change, type FieldCodec, type Tracker, trackerFor } from './trackers.ts';

/** `statics` is the class itself, for a class of a "use shared" module. */
type Layout =
  | { readonly is: 'Object' | 'Array' | 'Map' | 'Set' | 'statics' }
  | { readonly is: 'buffer'; readonly byteLength: number }
  | ({ readonly is: 'view'; readonly bufferId: string } & ViewShape);

interface Creation {
  readonly id: string;
  readonly layout: Layout;
  readonly definition: DefinitionRef | undefined;
}

export interface HeapUpdate {
  readonly created: readonly Creation[];
  readonly changes: readonly (readonly [string, Change])[];
}

interface Entry {
  readonly value: object;
  readonly tracker: Tracker | undefined;
}

/**
 * Node has no heap that threads share. So each end of a link keeps a replica of every Sendable object that
 * has crossed it, and the two ends exchange what changed whenever they talk.
 */
export class SharedHeap {
  readonly #realm: Realm;
  readonly #idPrefix: string;
  readonly #codecFor: (owner: object) => FieldCodec;
  readonly #entries = new Map<string, Entry>();
  readonly #ids = new Map<object, string>();
  #created: Creation[] = [];

  constructor(realm: Realm, idPrefix: string, codecFor: (owner: object) => FieldCodec) {
    this.#realm = realm;
    this.#idPrefix = idPrefix;
    this.#codecFor = codecFor;
  }

  idOf(value: unknown): string | undefined {
    return this.#ids.get(value as object);
  }

  /** Gives the object an id. The other end gets a replica with the next update. */
  share(value: object): string {
    const known = this.#ids.get(value);
    if (known) return known;
    const definitions = definitionsOf(this.#realm);
    const layout = this.#layoutOf(value);
    layOut(value);
    const id = `${this.#idPrefix}${this.#entries.size}`;
    this.#created.push({ id, layout, definition: definitions.of(value)?.ref ?? definitions.classOf(value) });
    this.#add(id, value);
    return id;
  }

  get(id: string): object | undefined {
    return this.#entries.get(id)?.value;
  }

  /** What this end has created and changed since the last update. */
  takeUpdate(): HeapUpdate {
    const changes: [string, Change][] = [];
    // Encoding a change may share more objects, which this loop then reaches too.
    for (const [id, { tracker }] of this.#entries) {
      const change = tracker?.takeChange();
      if (change) changes.push([id, change]);
    }
    const created = this.#created;
    this.#created = [];
    return { created, changes };
  }

  /** Applies the other end's update. It loads no file: a new object gets its class once that is defined. */
  apply({ created, changes }: HeapUpdate): void {
    for (const creation of created) this.#add(creation.id, this.#create(creation));
    for (const [id, change] of changes) this.#entries.get(id)?.tracker?.apply(change);
  }

  #add(id: string, value: object): void {
    this.#ids.set(value, id);
    this.#entries.set(id, { value, tracker: trackerFor(value, this.#codecFor(value)) });
  }

  #layoutOf(value: object): Layout {
    if (isFunction(value)) return { is: 'statics' };

    if (types.isArrayBuffer(value)) return { is: 'buffer', byteLength: value.byteLength };
    if (ArrayBuffer.isView(value))
      return { is: 'view', bufferId: this.share(value.buffer), ...shapeOfView(value) };
    return { is: builtinClassOf(value) };
  }

  #create({ layout, definition }: Creation): object {
    const realm = this.#realm;
    const definitions = definitionsOf(realm);
    if (layout.is === 'statics') return (definition && definitions.find(definition)) ?? {};
    let value: object;
    if (layout.is === 'buffer') value = new realm.global.ArrayBuffer(layout.byteLength);
    else if (layout.is === 'view') value = createView(realm, this.get(layout.bufferId), layout);
    else value = Reflect.construct(realm.intrinsics[layout.is], []);
    if (definition) {
      definitions.when(definition, (Class) =>
        layOut(Object.setPrototypeOf(value, (Class as () => void).prototype)),
      );
    }
    return value;
  }
}
