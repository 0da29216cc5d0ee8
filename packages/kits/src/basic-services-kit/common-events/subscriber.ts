// Follows SubscriberInstance in notification_common_event_service, napi_common_event.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import { Fifo, PlatformObject, postRacing } from '@stagesim/kernel';
import { type ApiStyle, defineApiMethods, type Method, number, parameterError, string } from '@stagesim/sdk';
import {
  type CommonEvent,
  commonEventsOf,
  type OrderedResult,
  type SubscribeInfo,
  type Subscription,
} from './service.ts';

const NO_RESULT: OrderedResult = { code: 0, data: '', isAborted: false };

/** The app's end of a subscription. */
class Receiver implements Subscription {
  /** The event last handed to the app. */
  last: CommonEvent | undefined;
  result = NO_RESULT;
  #onEvent: ((data: object) => void) | undefined;
  /** Events on their way to the app. Each may arrive late, but they keep their order. */
  readonly #inbox = new Fifo<CommonEvent>();

  constructor(
    readonly process: AppProcess,
    readonly info: SubscribeInfo,
  ) {}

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
    const racing = { race: 'common-event', subject: `the common event ${event.event}` };
    postRacing(this.process.realm.loop, racing, () => this.#handOver());
  }

  /** Passes an ordered event on to the next subscriber. */
  finish(): void {
    commonEventsOf(this.process.system).finish(this, this.result);
  }

  /** Changes the result of an ordered event. Other events have none. */
  change(change: Partial<OrderedResult>): void {
    if (this.last?.isOrdered) this.result = { ...this.result, ...change };
  }

  #handOver(): void {
    const next = this.#inbox.shift();
    if (!next) return;
    const { event, code, data, parameters, isOrdered } = next;
    this.last = next;
    if (isOrdered) this.result = { code, data, isAborted: false };
    // On a device the event travels in a Want that names no bundle.
    this.#onEvent?.({ event, bundleName: '', code, data, parameters });
  }
}

const receivers = new WeakMap<object, Receiver>();

/** The `Receiver` behind the app's subscriber object. */
export function receiverOf(subscriber: unknown): Receiver {
  const receiver = receivers.get(subscriber as object);
  if (!receiver) throw parameterError();
  return receiver;
}

const METHODS: Record<string, Method<object>> = {
  getSubscribeInfo: (self) => receiverOf(self).info,
  isOrderedCommonEvent: (self) => receiverOf(self).last?.isOrdered === true,
  isStickyCommonEvent: (self) => receiverOf(self).last?.isSticky === true,
  getCode: (self) => receiverOf(self).result.code,
  getData: (self) => receiverOf(self).result.data,
  getAbortCommonEvent: (self) => receiverOf(self).result.isAborted,
  setCode: (self, code) => receiverOf(self).change({ code: number(code) }),
  setData: (self, data) => receiverOf(self).change({ data: string(data) }),
  setCodeAndData: (self, code, data) => receiverOf(self).change({ code: number(code), data: string(data) }),
  abortCommonEvent: (self) => receiverOf(self).change({ isAborted: true }),
  clearAbortCommonEvent: (self) => receiverOf(self).change({ isAborted: false }),
};

/** The app's subscriber. Each module has its own class, because their callbacks differ in `err`. */
export function subscriberClass(process: AppProcess, style: ApiStyle): new (info: SubscribeInfo) => object {
  class CommonEventSubscriber extends PlatformObject {
    constructor(info: SubscribeInfo) {
      super();
      receivers.set(this, new Receiver(process, info));
    }
  }
  const { prototype } = CommonEventSubscriber;
  const methodStyle = { ...style, owner: 'CommonEventSubscriber', callerOf: () => process };
  defineApiMethods(prototype, { ...methodStyle, sync: true }, METHODS);
  defineApiMethods(prototype, methodStyle, { finishCommonEvent: (self) => receiverOf(self).finish() });
  return CommonEventSubscriber;
}
