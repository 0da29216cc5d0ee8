import {
  type AbilitySystem,
  type AppProcess,
  type InstalledApp,
  perDevice,
  type Want,
} from '@stagesim/ability-runtime';
import type { Cancel } from '@stagesim/kernel';

export interface CommonEvent {
  readonly event: string;
  readonly publisher: InstalledApp;
  /** The one app that may receive it, or empty. */
  readonly bundleName: string;
  readonly code: number;
  readonly data: string;
  readonly parameters: Want['parameters'];
  readonly subscriberPermissions: readonly string[];
  readonly isOrdered: boolean;
  readonly isSticky: boolean;
}

export interface SubscribeInfo {
  readonly events: readonly string[];
  readonly publisherPermission: string;
  readonly publisherDeviceId: string;
  readonly publisherBundleName: string;
  readonly userId: number;
  readonly priority: number;
}

/** What the subscribers of an ordered event pass from one to the next. */
export interface OrderedResult {
  readonly code: number;
  readonly data: string;
  readonly isAborted: boolean;
}

export interface Subscription {
  readonly process: AppProcess;
  readonly info: SubscribeInfo;
  /** Called on the system's thread. */
  receive(event: CommonEvent): void;
}

const ORDERED_TIMEOUT_MS = 10_000;

function accepts({ info, process: { app } }: Subscription, event: CommonEvent): boolean {
  const { publisherPermission, publisherBundleName } = info;
  return (
    info.events.includes(event.event) &&
    [app.bundleName, ''].includes(event.bundleName) &&
    [event.publisher.bundleName, ''].includes(publisherBundleName) &&
    (publisherPermission === '' || event.publisher.permissions.holds(publisherPermission)) &&
    event.subscriberPermissions.every((permission) => app.permissions.holds(permission))
  );
}

/** An ordered event, and the subscribers that have not had it yet. */
interface OrderedDelivery {
  event: CommonEvent;
  readonly waiting: Subscription[];
}

/** The device's common event service. */
class CommonEventService {
  readonly #subscriptions = new Set<Subscription>();
  readonly #sticky = new Map<string, CommonEvent>();
  /** One ordered event is delivered at a time. */
  readonly #ordered: OrderedDelivery[] = [];
  #awaited: { subscription: Subscription; cancelTimeout: Cancel } | undefined;

  constructor(private readonly system: AbilitySystem) {
    system.signals.on('processExited', (process) => {
      for (const subscription of this.#subscriptions) {
        if (subscription.process === process) this.unsubscribe(subscription);
      }
    });
  }

  subscribe(subscription: Subscription): void {
    if (this.#subscriptions.has(subscription)) return;
    this.#subscriptions.add(subscription);
    for (const event of this.#sticky.values()) {
      if (accepts(subscription, event)) this.system.loop.post(() => subscription.receive(event));
    }
  }

  unsubscribe(subscription: Subscription): void {
    this.#subscriptions.delete(subscription);
    this.finish(subscription);
  }

  /** The receivers are those that are subscribed now. The event arrives even if its publisher dies. */
  publish(event: CommonEvent): void {
    const receivers = [...this.#subscriptions].filter((subscription) => accepts(subscription, event));
    if (event.isSticky) this.#sticky.set(event.event, { ...event, isOrdered: false });
    this.system.loop.post(() => {
      if (event.isOrdered) {
        const waiting = receivers.sort((left, right) => right.info.priority - left.info.priority);
        if (this.#ordered.push({ event, waiting }) === 1) this.#deliverNext();
      } else {
        for (const receiver of receivers) receiver.receive(event);
      }
    });
  }

  removeSticky(event: string): void {
    this.#sticky.delete(event);
  }

  /** If the service is waiting for `subscription` to finish an ordered event, passes that event on. */
  finish(subscription: Subscription, result?: OrderedResult): void {
    const [delivery] = this.#ordered;
    if (!delivery || this.#awaited?.subscription !== subscription) return;
    this.#awaited.cancelTimeout();
    this.#awaited = undefined;
    if (result) delivery.event = { ...delivery.event, code: result.code, data: result.data };
    if (result?.isAborted) delivery.waiting.length = 0;
    this.system.loop.post(() => this.#deliverNext());
  }

  #deliverNext(): void {
    for (let [delivery] = this.#ordered; delivery; [delivery] = this.#ordered) {
      const subscription = delivery.waiting.shift();
      if (!subscription) this.#ordered.shift();
      else if (this.#subscriptions.has(subscription)) {
        this.#deliverOrdered(subscription, delivery.event);
        return;
      }
    }
  }

  #deliverOrdered(subscription: Subscription, event: CommonEvent): void {
    const cancelTimeout = this.system.loop.setTimer(ORDERED_TIMEOUT_MS, () => {
      subscription.process.realm.diagnose({
        severity: 'warning',
        code: 'ORDERED_EVENT_NOT_FINISHED',
        message: `A subscriber held the ordered event "${event.event}" for 10 s, and all later ones waited.`,
        remedy: 'Call finishCommonEvent() on the subscriber once it has handled an ordered event.',
      });
      this.finish(subscription);
    });
    this.#awaited = { subscription, cancelTimeout };
    subscription.receive(event);
  }
}

/** The device owns the service, so events pass between its apps. */
export const commonEventsOf = perDevice((system) => new CommonEventService(system));
