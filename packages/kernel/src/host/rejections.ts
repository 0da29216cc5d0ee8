type RejectionListener = (reason: unknown, promise: Promise<unknown>) => void;
type Emit = (event: string, ...args: unknown[]) => boolean;

const listeners = new WeakMap<object, RejectionListener>();
let filter: Emit | undefined;

/** Sends unhandled rejections of promises that inherit from `promisePrototype` to `listener` alone. */
export function claimRejections(promisePrototype: object, listener: RejectionListener): void {
  listeners.set(promisePrototype, listener);
}

function listenerFor(promise: unknown): RejectionListener | undefined {
  for (let link = promise; link; link = Object.getPrototypeOf(link)) {
    const listener = listeners.get(link);
    if (listener) return listener;
  }
  return undefined;
}

/**
 * Call it whenever app code is to run: a library may have put back an older `process.emit`, as happens in Jest.
 * A listener of our own would not do: it could not keep the event from a test runner's listener,
 * and its mere presence would stop the host's own rejections from ending the host.
 */
export function interceptRejections(): void {
  if (process.emit === filter) return;
  const emit = process.emit as Emit;
  filter = function (this: unknown, event, ...args) {
    if (event === 'rejectionHandled' && listenerFor(args[0])) return true;
    const listener = event === 'unhandledRejection' ? listenerFor(args[1]) : undefined;
    if (!listener) return emit.call(this, event, ...args);
    listener(args[0], args[1] as Promise<unknown>);
    return true;
  };
  process.emit = filter as typeof process.emit;
}
