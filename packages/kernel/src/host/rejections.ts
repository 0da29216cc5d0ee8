// Node reports an app's unhandled rejection to the whole process, where it would fail a test run or end the
// host. So while a device is in use, a filter around `process.emit` hands those events to the app's realm.
// A listener would not do: it cannot hide the event from a test runner's listener, and its mere presence
// would stop the host's own rejections from ending the host.

import { setImmediate as yieldToHost } from 'node:timers/promises';
import { lazyFor } from '../values/lazy.ts';
import { prototypeChain } from '../values/objects.ts';

type RejectionListener = (reason: unknown, promise: Promise<unknown>) => void;

/** By each realm's `Promise.prototype`. */
const listeners = new WeakMap<object, RejectionListener>();
/** For each filter of ours, the `process.emit` that it wraps. */
const wrappedEmits = new WeakMap<object, typeof process.emit>();
const holders = new Set<symbol>();
let isFilterNeeded = false;

/** Sends unhandled rejections of promises that inherit from `promisePrototype` to `listener` alone. */
export function claimRejections(promisePrototype: object, listener: RejectionListener): void {
  listeners.set(promisePrototype, listener);
}

function listenerFor(promise: unknown): RejectionListener | undefined {
  return prototypeChain(promise)
    .map((prototype) => listeners.get(prototype))
    .find(Boolean);
}

/** Call it whenever app code is to run: a library may have put back an older `process.emit`, as Jest does. */
export function installRejectionFilter(): void {
  isFilterNeeded = true;
  const { emit } = process;
  if (wrappedEmits.has(emit)) return;
  function filter(this: unknown, event: string, ...args: unknown[]): boolean {
    // A library that had wrapped this filter may have put it back after the last device went.
    removeUnneededFilters();
    if (event === 'rejectionHandled' && listenerFor(args[0])) return true;
    const listener = event === 'unhandledRejection' ? listenerFor(args[1]) : undefined;
    if (!listener) return Reflect.apply(emit, this, [event, ...args]);
    listener(args[0], args[1] as Promise<unknown>);
    return true;
  }
  wrappedEmits.set(filter, emit);
  process.emit = filter as typeof emit;
}

/** A filter that another library has wrapped cannot be taken out. It lets all the host's events through. */
function removeUnneededFilters(): void {
  const emit = isFilterNeeded ? undefined : wrappedEmits.get(process.emit);
  if (!emit) return;
  if (emit === Object.getPrototypeOf(process).emit) Reflect.deleteProperty(process, 'emit');
  else process.emit = emit;
}

/** Keeps the filter until the returned function is called. The last holder to go restores `process.emit`. */
export function holdRejectionFilter(): () => Promise<void> {
  const holder = Symbol();
  holders.add(holder);
  return async () => {
    // Node reports a rejection only after its current task, and an app may have just left one behind.
    await yieldToHost();
    holders.delete(holder);
    if (holders.size === 0) isFilterNeeded = false;
    removeUnneededFilters();
  };
}

const onCollected = new FinalizationRegistry((release: () => unknown) => release());

/**
 * For a realm whose functions the user's code can call directly, even after the device has gone. Such a call
 * may reject one of the app's promises, so the filter stays until nothing refers to the realm any more.
 */
export const keepRejectionFilterFor = lazyFor((promisePrototype: object) =>
  onCollected.register(promisePrototype, holdRejectionFilter()),
);
