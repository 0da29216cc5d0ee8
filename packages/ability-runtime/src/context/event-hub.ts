// Follows EventHub in ability_ability_runtime, context.js.
import { isFunction, PlatformObject } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';

type Handler = (...args: unknown[]) => unknown;

/** Each context object has its own; nothing bubbles between them. */
export class EventHub extends PlatformObject {
  readonly #handlers = new Map<string, Set<Handler>>();
  readonly #rejectsBadArguments: boolean;

  /** Only the application's hub throws at bad arguments; the others ignore them. */
  constructor(rejectsBadArguments: boolean) {
    super();
    this.#rejectsBadArguments = rejectsBadArguments;
  }

  on(event: unknown, handler: unknown): void {
    if (typeof event !== 'string' || !isFunction(handler)) this.#refuse();
    else this.#handlers.set(event, (this.#handlers.get(event) ?? new Set<Handler>()).add(handler));
  }

  off(event: unknown, handler?: unknown): void {
    if (typeof event !== 'string') this.#refuse();
    else if (handler) this.#handlers.get(event)?.delete(handler as Handler);
    else this.#handlers.delete(event);
  }

  /** A handler that throws stops the rest, and the error reaches the emitter. */
  emit(event: unknown, ...args: unknown[]): void {
    if (typeof event !== 'string') this.#refuse();
    else for (const handler of [...(this.#handlers.get(event) ?? [])]) handler.apply(this, args);
  }

  #refuse(): void {
    if (this.#rejectsBadArguments) throw parameterError();
  }
}
