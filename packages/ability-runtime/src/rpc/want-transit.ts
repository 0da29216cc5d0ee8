import { isRecord } from '@stagesim/kernel';
import { BusinessError } from '@stagesim/sdk';
import type { IAppScheduler } from '../interfaces/schedulers.ts';
import type { ParameterLoss, WantParameters } from '../want/parameters.ts';
import { readWant, type Want } from '../want/want.ts';
import { Binder } from './binder.ts';
import { binderOf, remoteObjectIn } from './remote-objects.ts';

/** The diagnostic for a Want that cannot be sent, but for its severity. */
export const WANT_TOO_LARGE = {
  code: 'WANT_TOO_LARGE',
  message: "The request fails with 16000050. The Want's parameters are too large, too deep or cyclic.",
  remedy: 'Send at most 100 KB of plain data; pass the rest through a file.',
} as const;

function copyOut(process: IAppScheduler, source: unknown, losses: ParameterLoss[]): Want {
  const { realm, app, system } = process;
  const isLocal = !isRecord(source) || !source.deviceId || source.deviceId === system.peers.networkId;
  try {
    return readWant(source, {
      onLoss: (loss) => losses.push(loss),
      passRemoteObject: (value) => (app.isSystemApp && isLocal ? binderOf(value) : undefined),
    });
  } catch (error) {
    if (error instanceof BusinessError) realm.diagnose({ severity: 'warning', ...WANT_TOO_LARGE });
    throw error;
  }
}

/** Copies a Want out of an app, and tells the developer what will not arrive. Throws 16000050 if too large. */
export function sendWant(process: IAppScheduler, source: unknown): Want {
  const losses: ParameterLoss[] = [];
  const want = copyOut(process, source, losses);
  if (losses.length > 0) {
    process.realm.diagnose({
      severity: 'warning',
      code: 'WANT_CHANGED_IN_TRANSIT',
      message: `The Want does not arrive as it was sent:${losses.map(({ path, what }) => `\n- ${path} ${what}`).join('')}`,
      remedy: 'Send strings, numbers, booleans, plain objects and arrays of one type, or a JSON string.',
    });
  }
  return want;
}

/** The receiver's own copy, in which a passed remote object has become a proxy. */
export function receiveWant(process: IAppScheduler, want: Want): unknown {
  const receive = (entry: unknown): unknown => {
    if (entry instanceof Binder) return remoteObjectIn(process, entry);
    if (Array.isArray(entry)) return entry.map(receive);
    if (!isRecord(entry)) return entry;
    return Object.fromEntries(Object.entries(entry).map(([key, value]) => [key, receive(value)]));
  };
  return process.realm.adopt({ ...want, parameters: receive(want.parameters) as WantParameters });
}
