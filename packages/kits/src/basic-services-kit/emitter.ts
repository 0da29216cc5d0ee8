import { types } from 'node:util';
import {
  isFunction,
  isRecord,
  type ModuleExports,
  PlatformObject,
  type Realm,
  toHost,
} from '@stagesim/kernel';
import { isStandIn, Listeners, type ThreadHost } from '@stagesim/sdk';

/** An event is named by a string, a number or an `InnerEvent`. The emitter ignores anything else. */
function eventIdOf(event: unknown): string | number | undefined {
  const id = isRecord(event) ? event.eventId : event;
  return typeof id === 'number' || (typeof id === 'string' && id !== '') ? id : undefined;
}

/** The path to a function within `value`. Async functions are allowed, because they may be `@Concurrent`. */
function pathToFunction(value: unknown, path: string, seen = new Set<unknown>()): string | undefined {
  if (isStandIn(value) || seen.has(value) || value instanceof PlatformObject) return undefined;
  if (isFunction(value)) return types.isAsyncFunction(value) ? undefined : path;
  if (!isRecord(value) || ArrayBuffer.isView(value)) return undefined;
  seen.add(value);
  const entries =
    types.isMap(value) || types.isSet(value) ? [...value.values()].entries() : Object.entries(value);
  for (const [key, item] of entries) {
    const found = pathToFunction(item, `${path}.${key}`, seen);
    if (found) return found;
  }
  return undefined;
}

// Follows EmitWithEventData in notification_eventhandler, napi_emitter.cpp: if any part cannot be
// serialised, all data is dropped.
function serialised(realm: Realm, data: unknown): unknown {
  const copy = toHost(data);
  const path = pathToFunction(copy, 'data');
  if (path === undefined) return copy;
  realm.diagnoseOnce({
    severity: 'warning',
    code: 'EMITTER_DATA_LOST',
    message: `The event arrives without any data, because ${path} is a function, which cannot be serialised.`,
    remedy: 'Send plain values only, or use context.eventHub, which passes objects as they are.',
  });
  return undefined;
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
      const data = serialised(realm, rest.filter(isRecord).at(-1)?.data);
      realm.loop.post(() => listeners.notify(id, { data }));
    },
  };
}

export function emitter({ realm }: ThreadHost): ModuleExports {
  class Emitter extends PlatformObject {
    constructor() {
      super();
      Object.assign(this, createEmitter(realm));
    }
  }
  return { ...createEmitter(realm), Emitter };
}
