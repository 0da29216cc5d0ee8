import { isFunction, isRecord, PlatformObject, type Realm, toHost } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/platform';
import { Listeners } from './support/listeners.ts';

/** An event is named by a string, a number or an `InnerEvent`. The emitter ignores anything else. */
function eventIdOf(event: unknown): string | number | undefined {
  const id = isRecord(event) ? event.eventId : event;
  return typeof id === 'number' || (typeof id === 'string' && id !== '') ? id : undefined;
}

function createEmitter(realm: Realm): Record<string, unknown> {
  const listeners = new Listeners(realm);
  const subscribe = (event: unknown, callback: unknown, once: boolean): void => {
    const id = eventIdOf(event);
    if (id !== undefined && isFunction(callback)) listeners.add(id, callback, once);
  };
  return {
    on: (event: unknown, callback: unknown) => subscribe(event, callback, false),
    once: (event: unknown, callback: unknown) => subscribe(event, callback, true),
    off: (event: unknown, callback: unknown) => listeners.remove(eventIdOf(event), callback),
    getListenerCount: (event: unknown) => listeners.count(eventIdOf(event)),
    emit: (event: unknown, ...rest: unknown[]) => {
      const id = eventIdOf(event);
      if (listeners.count(id) === 0) return;
      // Options may come before the data, which is serialised at once.
      const data = toHost(rest.filter(isRecord).at(-1)?.data);
      realm.loop.post(() => listeners.notify(id, { data }));
    },
  };
}

export const emitter: PlatformModule = ({ realm }) => {
  class Emitter extends PlatformObject {
    constructor() {
      super();
      Object.assign(this, createEmitter(realm));
    }
  }
  return { default: { ...createEmitter(realm), Emitter } };
};
