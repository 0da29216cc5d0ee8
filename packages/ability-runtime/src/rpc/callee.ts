// Follows Callee in ability_ability_runtime, callee.js.
import { isFunction, isRecord, PlatformObject } from '@stagesim/kernel';
import { BusinessError, parameterError } from '@stagesim/sdk';
import { type MessageSequence, parcelOf } from './message-sequence.ts';

/** The first number in a callee's reply. */
export const CallStatus = { SUCCESS: 0, NO_RESULT: 1 } as const;

export const isMethodName = (method: unknown): method is string =>
  typeof method === 'string' && method !== '';

/** `UIAbility.callee`: the methods that a Caller can reach. */
export class Callee extends PlatformObject {
  readonly #handlers = new Map<string, (data: unknown) => unknown>();

  on(method: unknown, handler: unknown): void {
    if (!isMethodName(method) || !isFunction(handler)) throw parameterError();
    if (this.#handlers.has(method))
      throw new BusinessError(16200004, 'Method registered. The method has registered.');
    this.#handlers.set(method, handler);
  }

  off(method: unknown): void {
    if (!isMethodName(method)) throw parameterError();
    if (!this.#handlers.delete(method))
      throw new BusinessError(16200005, 'The method has not been registered.');
  }

  /** The handler runs synchronously: a promise that it returns is taken for the Parcelable. */
  onRemoteMessageRequest(_code: number, data: MessageSequence, reply: MessageSequence): boolean {
    const handler = this.#handlers.get(parcelOf(data).readString());
    if (!handler) return false;
    const result = handler(data);
    parcelOf(reply).writeInt(isRecord(result) ? CallStatus.SUCCESS : CallStatus.NO_RESULT);
    if (isRecord(result)) reply.writeParcelable(result);
    return true;
  }
}
