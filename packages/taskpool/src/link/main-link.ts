import { types } from 'node:util';
import { isFunction, lazyFor } from '@stagesim/kernel';
import type { ThreadHost } from '@stagesim/sdk';
import type { CallbackCall, Settlement } from '../protocol/messages.ts';
import { isBuiltinData } from '../values/encoder.ts';
import type { DefinitionRef, Reference } from '../values/wire.ts';
import { hasMethods, Link } from './link.ts';

const reportedRacesOf = lazyFor((_process: ThreadHost) => new Set<string>());

/** Whether a copy would lose something. */
function hasBehaviour(value: object): boolean {
  if (isFunction(value) || types.isProxy(value)) return true;
  if (isBuiltinData(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return !isPlain || hasMethods(value);
}

/** The main thread's end. Its objects with behaviour cross as handles, and the worker's functions as callbacks. */
export class MainLink extends Link {
  readonly #send: (message: CallbackCall | Settlement) => void;
  readonly #handles: object[] = [];
  readonly #callbacks = new Map<number, object>();
  readonly #references = new Map<object, Reference>();

  constructor(host: ThreadHost, send: (message: CallbackCall | Settlement) => void) {
    super(host, 'main');
    this.#send = send;
  }

  protected referTo(value: object): Reference | undefined {
    let reference = this.#references.get(value);
    if (!reference && hasBehaviour(value)) {
      reference = { is: 'handle', id: this.#handles.push(value) - 1, isCallable: isFunction(value) };
      this.#references.set(value, reference);
    }
    return reference;
  }

  protected follow(reference: Reference): unknown {
    if (reference.is === 'handle') return this.#handles[reference.id];
    if (reference.is === 'standIn') return this.host.platform.standIn(reference.api);
    return reference.is === 'callback' ? this.#callback(reference.id) : undefined;
  }

  protected loadFile({ file }: DefinitionRef): void {
    this.host.realm.load(file);
  }

  protected sendSettlement(settlement: Settlement): void {
    this.#send(settlement);
  }

  protected override onConflict(owner: object, key: unknown): void {
    const { name } = isFunction(owner) ? owner : owner.constructor;
    const place = typeof key === 'string' ? `"${key}"` : 'one item';
    const message = `Two threads wrote ${place} of a Sendable ${name} at the same time, and one write was lost.`;
    const reported = reportedRacesOf(this.host);
    if (reported.has(message)) return;
    reported.add(message);
    this.host.realm.diagnose({
      severity: 'warning',
      code: 'SENDABLE_DATA_RACE',
      message,
      remedy: 'Guard it with ArkTSUtils.locks.AsyncLock. A device loses such a write now and then.',
    });
  }

  /** One function for each of the worker's, so that `off(callback)` finds what `on(callback)` added. */
  #callback(id: number): object {
    let callback = this.#callbacks.get(id);
    if (!callback) {
      callback = this.host.realm.adopt((...args: unknown[]) => {
        this.#send({ is: 'callback', id, args: this.encode(args) });
      });
      this.#callbacks.set(id, callback);
      this.#references.set(callback, { is: 'callback', id });
    }
    return callback;
  }
}
