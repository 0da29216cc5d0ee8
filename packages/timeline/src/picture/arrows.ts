import type { LifecycleEvent, TraceEvent, WantEvent } from '@stagesim/events';
import type { Arrow } from './model.ts';

/** The callbacks in which a component is handed a Want. */
const RECEIPTS = {
  ability: ['onCreate', 'onNewWant'],
  extension: ['onRequest', 'onConnect'],
  stage: [] as string[],
};

interface SentWant {
  readonly event: WantEvent;
  readonly at: number;
}

/** Apps and devices share ability names, so a Want goes first if it names this bundle. */
function takeWant(sent: SentWant[], { target, process = '', device }: LifecycleEvent): SentWant | undefined {
  const candidates = sent.filter(
    ({ event }) => event.target === target && (event.device === device || event.want.deviceId),
  );
  const [bundleName] = process.split(':');
  const found = candidates.find(({ event }) => event.want.bundleName === bundleName) ?? candidates[0];
  if (found) sent.splice(sent.indexOf(found), 1);
  return found;
}

/** From each Want to the callback that it caused, and to each result from the last sign of its sender. */
export function messageArrows(events: readonly TraceEvent[]): Arrow[] {
  const arrows: Arrow[] = [];
  // By ability name, alone and with its device.
  const lastSigns = new Map<string, number>();
  const awaitingForeground = new Set<string>();
  let sent: SentWant[] = [];

  for (const [at, event] of events.entries()) {
    if (event.type === 'step') sent = [];
    if (event.type === 'want' && event.target) sent.push({ event, at });
    if (event.type === 'result') {
      const from = lastSigns.get(`${event.device} ${event.from}`) ?? lastSigns.get(event.from);
      if (from !== undefined) arrows.push({ kind: 'result', from, to: at });
    }
    if (event.type === 'lifecycle' || event.type === 'window') {
      lastSigns.set(event.target, at).set(`${event.device} ${event.target}`, at);
    }
    if (event.type !== 'lifecycle') continue;

    const instance = `${event.device} ${event.instance}`;
    const isReceipt = RECEIPTS[event.kind].includes(event.callback);
    if (isReceipt) awaitingForeground.add(instance);
    // Some starts only bring an ability back, and hand it no Want.
    const isReturn = event.callback === 'onForeground' && !awaitingForeground.delete(instance);
    const want = isReceipt || isReturn ? takeWant(sent, event) : undefined;
    if (want) arrows.push({ kind: 'want', from: want.at, to: at });
  }
  return arrows;
}
