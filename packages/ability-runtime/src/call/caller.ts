// Follows Caller in ability_ability_runtime, caller.js.
import { type Cancel, isFunction, isRecord, PlatformObject } from '@stagesim/kernel';
import { BusinessError, parameterError, startApi } from '@stagesim/sdk';
import type { AbilitySystem, AppProcess } from '../joined/types.ts';
import type { Binder } from '../rpc/binder.ts';
import { CallStatus, isMethodName } from '../rpc/callee.ts';
import { MessageSequence, parcelOf } from '../rpc/message-sequence.ts';
import { MessageOption } from '../rpc/remote-objects.ts';
import { TransactionError, transact } from '../rpc/transaction.ts';
import type { AbilityRecord } from '../system/ability-record.ts';
import { type ApiReturn, abilityError, SERVICE_API } from '../values/errors.ts';

const CALL_CODE = 1;
const INNER_ERROR = 16000050;

const innerError = (code: number): BusinessError => new BusinessError(code, 'Inner Error.');

/** What `startAbilityByCall` gives. */
export class Caller extends PlatformObject {
  readonly #process: AppProcess;
  readonly #binder: Binder;
  readonly #cleanups: Cancel[] = [];
  #onRelease: unknown;
  #onRemoteStateChange: unknown;
  #isReleased = false;

  constructor(process: AppProcess, binder: Binder, callee: AbilityRecord) {
    super();
    this.#process = process;
    this.#binder = binder;
    this.#cleanups.push(binder.watchDeath(process, () => this.#notify(this.#onRelease, 'died')));
    if (callee.system === process.system) return;
    const onCallback = (ability: unknown, callback: string): void => {
      const state = { onForeground: 'foreground', onBackground: 'background' }[callback];
      if (ability === callee.thread && state) this.#notify(this.#onRemoteStateChange, state);
    };
    const { signals } = callee.system as AbilitySystem;
    signals.on('abilityCallback', onCallback);
    this.#cleanups.push(() => signals.off('abilityCallback', onCallback));
  }

  call(method: unknown, data: unknown): ApiReturn {
    return this.#send('Caller.call', method, data, false);
  }

  callWithResult(method: unknown, data: unknown): ApiReturn {
    return this.#send('Caller.callWithResult', method, data, true);
  }

  /** Releasing does not end the callee. */
  release(): void {
    this.#checkHeld();
    this.#isReleased = true;
    for (const cleanup of this.#cleanups) cleanup();
    this.#notify(this.#onRelease, 'release');
  }

  onRelease(listener: unknown): void {
    this.#onRelease = this.#checkedListener(listener);
  }

  onRemoteStateChange(listener: unknown): void {
    this.#onRemoteStateChange = this.#checkedListener(listener);
  }

  on(type: unknown, listener: unknown): void {
    if (type !== 'release') throw parameterError();
    this.onRelease(listener);
  }

  /** As on a device, it checks its arguments and removes nothing. */
  off(type: unknown, listener?: unknown): void {
    if (type !== 'release' || (listener && !isFunction(listener))) throw parameterError();
  }

  #send(api: string, method: unknown, data: unknown, wantsReply: boolean): ApiReturn {
    const client = this.#process;
    return startApi(client, api, SERVICE_API, [], (pending) => {
      if (!isMethodName(method) || !isRecord(data)) throw parameterError();
      this.#checkHeld();
      const request = new MessageSequence(client);
      parcelOf(request).writeString(method);
      request.writeParcelable(data);
      const transaction = { client, binder: this.#binder, code: CALL_CODE, data: parcelOf(request) };
      transact({ ...transaction, option: () => new MessageOption() }, (errCode, received) => {
        const reply = new MessageSequence(client, received);
        const status = errCode === TransactionError.NONE ? parcelOf(reply).readInt() : INNER_ERROR;
        if (status === CallStatus.SUCCESS) pending.resolve(wantsReply ? reply : undefined);
        else pending.reject(innerError(status));
      });
    });
  }

  #checkedListener(listener: unknown): unknown {
    if (!isFunction(listener)) throw parameterError();
    this.#checkHeld();
    return listener;
  }

  #checkHeld(): void {
    if (this.#isReleased) throw abilityError('callerReleased');
  }

  #notify(listener: unknown, what: string): void {
    const { realm } = this.#process;
    realm.loop.post(() => realm.call(listener, undefined, what));
  }
}
