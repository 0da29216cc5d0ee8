import { types } from 'node:util';
import { type Deferred, isRecord } from '@stagesim/kernel';
import type { ThreadHost } from '@stagesim/sdk';
import { SharedHeap } from '../heap/shared-heap.ts';
import type { FieldCodec } from '../heap/trackers.ts';
import type { Settlement } from '../protocol/messages.ts';
import { Decoder } from '../values/decoder.ts';
import { definitionsOf } from '../values/definitions.ts';
import { Encoder } from '../values/encoder.ts';
import { isSharedObject } from '../values/sendable.ts';
import type { DefinitionRef, Reference, Wire } from '../values/wire.ts';

/** What a link needs of the thread at its end. */
export interface LinkEnd {
  /** Evaluates the file that defines a class or function. */
  loadDefinitions(ref: DefinitionRef): void;
  send(settlement: Settlement): void;
}

/** One end of the connection between the main thread and a pool thread: how values cross it. */
export abstract class Link {
  readonly heap: SharedHeap;
  protected readonly host: ThreadHost;
  readonly #end: LinkEnd;
  readonly #remotePromises = new Map<number, Pick<Deferred, 'resolve' | 'reject'>>();
  readonly #loading = new Set<string>();
  #promisesSent = 0;

  constructor(host: ThreadHost, idPrefix: string, end: LinkEnd) {
    this.host = host;
    this.#end = end;
    this.heap = new SharedHeap(host.realm, idPrefix, (owner) => this.#fieldCodec(owner));
  }

  createEncoder(): Encoder {
    return new Encoder({ reference: (value) => this.#reference(value), entriesOf: this.entriesOf });
  }

  createDecoder(): Decoder {
    return new Decoder(this.host, (reference) => this.#resolve(reference));
  }

  encode(value: unknown): Wire {
    return this.createEncoder().encode(value);
  }

  /** Evaluates the files of any classes and functions that are new to this thread, so it may throw. */
  decode(wire: Wire, decoder = this.createDecoder()): unknown {
    const value = decoder.decode(wire);
    // Files that become needed while another is loading are loaded after it, by the outer call.
    if (this.#loading.size === 0) this.#loadAwaited();
    return value;
  }

  /** Settles the local promise that stands for one of the other thread. */
  settle({ id, isFulfilled, value }: Settlement): void {
    const promise = this.#remotePromises.get(id);
    this.#remotePromises.delete(id);
    promise?.[isFulfilled ? 'resolve' : 'reject'](this.decode(value));
  }

  /** The reference for a function or object that stays on its own thread, or `undefined` to copy it. */
  protected abstract referTo(value: object): Reference | undefined;
  /** The value behind a reference that the other end's `referTo` has made. */
  protected abstract follow(reference: Reference): unknown;

  protected entriesOf(value: object): [string, unknown][] {
    return Object.entries(value);
  }

  protected defer(): Deferred {
    return this.host.realm.defer();
  }

  protected onConflict(_owner: object, _key: unknown): void {}

  #reference(value: object | symbol): Reference | undefined {
    if (typeof value === 'symbol') return { is: 'symbol', description: value.description ?? '' };
    const { realm } = this.host;
    const definition = definitionsOf(realm).of(value);
    if (definition) return { is: 'definition', ref: definition.ref };
    if (this.heap.idOf(value) || isSharedObject(realm, value))
      return { is: 'shared', id: this.heap.share(value) };
    return types.isPromise(value) ? this.#sendPromise(value) : this.referTo(value);
  }

  #sendPromise(promise: Promise<unknown>): Reference {
    const id = ++this.#promisesSent;
    const { realm } = this.host;
    // In a task of its own, so that it cannot overtake the message that carries the promise.
    const send = (isFulfilled: boolean) => (outcome: unknown) =>
      realm.loop.post(() => this.#end.send({ is: 'settle', id, isFulfilled, value: this.encode(outcome) }));
    realm.follow(promise, send(true), send(false));
    return { is: 'promise', id };
  }

  #resolve(reference: Reference): unknown {
    switch (reference.is) {
      case 'shared':
        return this.heap.get(reference.id);
      case 'definition':
        this.#load(reference.ref);
        return definitionsOf(this.host.realm).find(reference.ref);
      case 'symbol': {
        const wellKnown: unknown = Reflect.get(Symbol, reference.description.replace(/^Symbol\./, ''));
        return typeof wellKnown === 'symbol' ? wellKnown : Symbol.for(reference.description);
      }
      case 'promise': {
        const deferred = this.defer();
        this.#remotePromises.set(reference.id, deferred);
        return deferred.promise;
      }
      default:
        return this.follow(reference);
    }
  }

  #loadAwaited(): void {
    const definitions = definitionsOf(this.host.realm);
    const tried = new Set<string>();
    for (;;) {
      const ref = definitions.awaited.find(({ file }) => !tried.has(file));
      if (!ref) return;
      tried.add(ref.file);
      this.#load(ref);
    }
  }

  #load(ref: DefinitionRef): void {
    const { realm, platform } = this.host;
    if (definitionsOf(realm).find(ref) || this.#loading.has(ref.file)) return;
    this.#loading.add(ref.file);
    try {
      if (ref.file.startsWith('@arkts.')) platform.importValue(ref.file, 'default');
      else this.#end.loadDefinitions(ref);
    } finally {
      this.#loading.delete(ref.file);
    }
  }

  #fieldCodec(owner: object): FieldCodec {
    return {
      encode: (value) => this.encode(value),
      decode: (wire, use) => {
        if (isRecord(wire) && wire.is === 'definition') definitionsOf(this.host.realm).when(wire.ref, use);
        else use(this.createDecoder().decode(wire));
      },
      onConflict: (key) => this.onConflict(owner, key),
    };
  }
}
