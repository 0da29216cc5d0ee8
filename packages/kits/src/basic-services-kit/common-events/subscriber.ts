import type { AppProcess } from '@stagesim/ability-runtime';
import { Fifo, PlatformObject, postRacing } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { type AsyncCall, defineMethod, numberArg, stringArg } from '../../system/support/calls.ts';
import {
  type CommonEvent,
  commonEventsOf,
  type OrderedResult,
  type SubscribeInfo,
  type Subscription,
} from './service.ts';

const NO_RESULT: OrderedResult = { code: 0, data: '', isAborted: false };

/** The app's end of a subscription. */
export class Receiver implements Subscription {
  readonly process: AppProcess;
  readonly info: SubscribeInfo;
  /** The event last handed to the app. */
  last: CommonEvent | undefined;
  result = NO_RESULT;
  #onEvent: ((data: object) => void) | undefined;
  /** When each arrives is a race, but they keep their order. */
  readonly #inbox = new Fifo<CommonEvent>();

  constructor(process: AppProcess, info: SubscribeInfo) {
    this.process = process;
    this.info = info;
  }

  subscribe(onEvent: (data: object) => void): void {
    this.#onEvent = onEvent;
    commonEventsOf(this.process.system).subscribe(this);
  }

  unsubscribe(): void {
    this.#onEvent = undefined;
    commonEventsOf(this.process.system).unsubscribe(this);
  }

  receive(event: CommonEvent): void {
    if (!this.process.alive) return;
    this.#inbox.push(event);
    postRacing(
      this.process.realm.loop,
      { race: 'common-event', subject: `the common event ${event.event}` },
      () => this.#handOver(),
    );
  }

  /** Only an ordered event has a result. */
  change(change: Partial<OrderedResult>): void {
    if (this.last?.isOrdered) this.result = { ...this.result, ...change };
  }

  #handOver(): void {
    const next = this.#inbox.shift();
    if (!next) return;
    const { event, code, data, parameters, isOrdered } = next;
    this.last = next;
    if (isOrdered) this.result = { code, data, isAborted: false };
    // The event travels in a Want, which names no bundle and adds its own empty module name.
    this.#onEvent?.({ event, bundleName: '', code, data, parameters });
  }
}

/** Each has a promise form, a callback form and a `Sync` form. */
const OPERATIONS: Record<string, (receiver: Receiver, ...args: unknown[]) => unknown> = {
  getSubscribeInfo: ({ info }) => info,
  isOrderedCommonEvent: ({ last }) => last?.isOrdered === true,
  isStickyCommonEvent: ({ last }) => last?.isSticky === true,
  getCode: ({ result }) => result.code,
  getData: ({ result }) => result.data,
  getAbortCommonEvent: ({ result }) => result.isAborted,
  setCode: (receiver, code) => receiver.change({ code: numberArg(code) }),
  setData: (receiver, data) => receiver.change({ data: stringArg(data) }),
  setCodeAndData: (receiver, code, data) => receiver.change({ code: numberArg(code), data: stringArg(data) }),
  abortCommonEvent: (receiver) => receiver.change({ isAborted: true }),
  clearAbortCommonEvent: (receiver) => receiver.change({ isAborted: false }),
};

const receivers = new WeakMap<object, Receiver>();

export function receiverOf(subscriber: unknown): Receiver {
  const receiver = receivers.get(subscriber as object);
  if (!receiver) throw parameterError();
  return receiver;
}

export class CommonEventSubscriber extends PlatformObject {
  readonly #call: AsyncCall;

  static {
    for (const [name, operation] of Object.entries(OPERATIONS)) {
      const { prototype } = CommonEventSubscriber;
      defineMethod(prototype, `${name}Sync`, (self, args) => operation(receiverOf(self), ...args));
      defineMethod(prototype, name, (self, args) =>
        self.#call(name, args, (...given) => operation(receiverOf(self), ...given)),
      );
    }
  }

  constructor(receiver: Receiver, call: AsyncCall) {
    super();
    receivers.set(this, receiver);
    this.#call = call;
  }

  finishCommonEvent(...args: unknown[]): unknown {
    const receiver = receiverOf(this);
    const service = commonEventsOf(receiver.process.system);
    return this.#call('finishCommonEvent', args, () => service.finish(receiver, receiver.result));
  }
}
