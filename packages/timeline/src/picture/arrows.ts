import type { LifecycleEvent, TraceEvent, WantEvent } from '@stagesim/events';
import type { Arrow } from './model.ts';

/** The callbacks in which a component is handed a Want. */
const WANT_CALLBACKS = {
  ability: ['onCreate', 'onNewWant'],
  extension: ['onRequest', 'onConnect'],
  stage: [] as string[],
};

interface SentWant {
  readonly event: WantEvent;
  readonly at: number;
}

/** Removes and returns the Want that caused a callback. Apps share ability names, so it prefers one for this bundle. */
function takeWant(sent: SentWant[], { target, process = '', device }: LifecycleEvent): SentWant | undefined {
  const candidates = sent.filter(
    ({ event }) => event.target === target && (event.device === device || event.want.deviceId),
  );
  const [bundleName] = process.split(':');
  const found = candidates.find(({ event }) => event.want.bundleName === bundleName) ?? candidates[0];
  if (found) sent.splice(sent.indexOf(found), 1);
  return found;
}

/** From each Want to the callback that it caused, and to each result from the last event of its sender. */
export function messageArrows(events: readonly TraceEvent[]): Arrow[] {
  const arrows: Arrow[] = [];
  // The index of each ability's last event: by its name, and by its device and name.
  const lastEvents = new Map<string, number>();
  const awaitingForeground = new Set<string>();
  let sent: SentWant[] = [];

  for (const [at, event] of events.entries()) {
    if (event.type === 'step') sent = [];
    if (event.type === 'want' && event.target) sent.push({ event, at });
    if (event.type === 'result') {
      const from = lastEvents.get(`${event.device} ${event.from}`) ?? lastEvents.get(event.from);
      if (from !== undefined) arrows.push({ kind: 'result', from, to: at });
    }
    if (event.type === 'lifecycle' || event.type === 'window') {
      lastEvents.set(event.target, at).set(`${event.device} ${event.target}`, at);
    }
    if (event.type !== 'lifecycle') continue;

    const instance = `${event.device} ${event.instance}`;
    const receivesWant = WANT_CALLBACKS[event.kind].includes(event.callback);
    if (receivesWant) awaitingForeground.add(instance);
    // Some starts only bring an ability back, and hand it no Want.
    const isReturn = event.callback === 'onForeground' && !awaitingForeground.delete(instance);
    const want = receivesWant || isReturn ? takeWant(sent, event) : undefined;
    if (want) arrows.push({ kind: 'want', from: want.at, to: at });
  }
  return arrows;
}
