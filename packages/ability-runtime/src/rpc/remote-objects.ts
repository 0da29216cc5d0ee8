import { type Cancel, isRecord, lazyFor, PlatformObject } from '@stagesim/kernel';
import { BusinessError, deferResult, parameterError, string } from '@stagesim/sdk';
import type { IAppScheduler } from '../interfaces/schedulers.ts';
import { type ApiReturn, SERVICE_API } from '../values/errors.ts';
import { Binder } from './binder.ts';
import { parcelOf } from './message-sequence.ts';
import { currentCallOf, TransactionError, transact } from './transaction.ts';

const binders = new WeakMap<object, Binder>();

/** The binder behind a RemoteObject or a proxy; `undefined` for any other value. */
export function binderOf(value: unknown): Binder | undefined {
  return binders.get(value as object);
}

const proxiesOf = lazyFor((_process: IAppScheduler) => new WeakMap<Binder, RemoteProxy>());

/** In its own process a remote object is itself; in any other it is one proxy. */
export function remoteObjectIn(process: IAppScheduler, binder: Binder): object {
  if (binder.process === process) return binder.object;
  const proxy = proxiesOf(process).get(binder) ?? new RemoteProxy(process, binder);
  proxiesOf(process).set(binder, proxy);
  return proxy;
}

export class MessageOption extends PlatformObject {
  static readonly TF_SYNC = 0;
  static readonly TF_ASYNC = 1;
  static readonly TF_ACCEPT_FDS = 0x10;
  static readonly TF_WAIT_TIME = 8;
  #flags: number;
  #waitTime: number;

  constructor(flags: unknown = MessageOption.TF_SYNC, waitTime: unknown = MessageOption.TF_WAIT_TIME) {
    super();
    this.#flags = Number(flags);
    this.#waitTime = Number(waitTime);
  }

  getFlags(): number {
    return this.#flags;
  }

  setFlags(flags: number): void {
    this.#flags = flags;
  }

  isAsync(): boolean {
    return (this.#flags & MessageOption.TF_ASYNC) !== 0;
  }

  setAsync(isAsync: boolean): void {
    this.#flags = isAsync ? MessageOption.TF_ASYNC : MessageOption.TF_SYNC;
  }

  getWaitTime(): number {
    return this.#waitTime;
  }

  setWaitTime(seconds: number): void {
    this.#waitTime = seconds;
  }
}

abstract class IRemoteObject extends PlatformObject {
  readonly #process: IAppScheduler;

  constructor(process: IAppScheduler, bind: (self: object) => Binder) {
    super();
    this.#process = process;
    binders.set(this, bind(this));
  }

  getDescriptor(): string {
    return this.#binder.descriptor;
  }

  getInterfaceDescriptor(): string {
    return this.#binder.descriptor;
  }

  isObjectDead(): boolean {
    return this.#binder.isDeadFor(this.#process);
  }

  /** A failure rejects with the same kind of object that a success resolves with. */
  sendMessageRequest(...[code, data, reply, option, callback]: unknown[]): ApiReturn {
    if (typeof code !== 'number' || !(option instanceof MessageOption)) throw parameterError();
    const [request, response] = [parcelOf(data), parcelOf(reply)];
    const pending = deferResult(this.#process.realm, 'sendMessageRequest', SERVICE_API, callback);
    const settle = (errCode: number): void => {
      const result = { errCode, code, data, reply };
      if (errCode === TransactionError.NONE) pending.resolve(result);
      else pending.reject(result);
    };
    const [flags, isOneWay] = [option.getFlags(), option.isAsync()];
    const transaction = { client: this.#process, binder: this.#binder, code, data: request };
    transact({ ...transaction, option: () => new MessageOption(flags) }, (errCode, received) => {
      if (!isOneWay) response.receive(received);
      settle(errCode);
    });
    if (isOneWay) settle(TransactionError.NONE);
    return pending.promise;
  }

  sendRequest(...args: unknown[]): ApiReturn {
    return this.sendMessageRequest(...args);
  }

  get #binder(): Binder {
    return binders.get(this) as Binder;
  }
}

export class RemoteObject extends IRemoteObject {
  readonly #process: IAppScheduler;
  #localInterface: { broker: unknown; descriptor: unknown } | undefined;

  constructor(process: IAppScheduler, descriptor: unknown) {
    super(process, (self) => new Binder(process, self, string(descriptor)));
    this.#process = process;
  }

  getCallingPid(): number {
    return currentCallOf(this.#process).client.pid;
  }

  getCallingUid(): number {
    return currentCallOf(this.#process).client.app.uid;
  }

  modifyLocalInterface(broker: unknown, descriptor: unknown): void {
    this.#localInterface = { broker, descriptor };
  }

  attachLocalInterface(broker: unknown, descriptor: unknown): void {
    this.modifyLocalInterface(broker, descriptor);
  }

  getLocalInterface(descriptor: unknown): unknown {
    return this.#localInterface?.descriptor === descriptor ? this.#localInterface?.broker : null;
  }

  queryLocalInterface(descriptor: unknown): unknown {
    return this.getLocalInterface(descriptor);
  }
}

export class RemoteProxy extends IRemoteObject {
  static override readonly api = '@ohos.rpc.RemoteProxy';
  readonly #process: IAppScheduler;
  readonly #binder: Binder;
  readonly #recipients = new Map<unknown, Cancel>();

  constructor(process: IAppScheduler, binder: Binder) {
    super(process, () => binder);
    this.#process = process;
    this.#binder = binder;
  }

  registerDeathRecipient(recipient: unknown): void {
    if (!isRecord(recipient)) throw parameterError();
    if (this.isObjectDead()) throw new BusinessError(1900008, 'The proxy or remote object is invalid.');
    const { realm } = this.#process;
    const notify = (): void => realm.loop.post(() => realm.callMethod(recipient, 'onRemoteDied'));
    this.unregisterDeathRecipient(recipient);
    this.#recipients.set(recipient, this.#binder.watchDeath(this.#process, notify));
  }

  unregisterDeathRecipient(recipient: unknown): void {
    this.#recipients.get(recipient)?.();
    this.#recipients.delete(recipient);
  }

  addDeathRecipient(recipient: unknown): boolean {
    if (this.isObjectDead()) return false;
    this.registerDeathRecipient(recipient);
    return true;
  }

  removeDeathRecipient(recipient: unknown): boolean {
    const wasRegistered = this.#recipients.has(recipient);
    this.unregisterDeathRecipient(recipient);
    return wasRegistered;
  }
}
