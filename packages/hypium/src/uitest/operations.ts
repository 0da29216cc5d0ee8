import type { AppProcess } from '@stagesim/ability-runtime';
import { type ApiPromise, BusinessError, deferResult } from '@stagesim/sdk';

/** UiTest waits for the screen to come to rest before it looks, and after it acts. */
export const SETTLE_MS = 100;

/** Calls `read` after `delayMs`, and settles the promise with what it gives or throws. */
export function resolveAfter({ realm }: AppProcess, read: () => unknown, delayMs = SETTLE_MS): ApiPromise {
  const result = deferResult(realm, 'UiTest', { ordering: 'services' });
  realm.loop.setTimer(delayMs, () => {
    try {
      result.resolve(read());
    } catch (error) {
      result.reject(error);
    }
  });
  return result.promise;
}

/** Does `action` on the system's thread, and resolves once its effects have shown. */
export function actAndWait(process: AppProcess, action: () => void): ApiPromise {
  let refusal: BusinessError | undefined;
  process.system.loop.post(() => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof BusinessError)) throw error;
      refusal = error;
    }
  });
  return resolveAfter(process, () => {
    if (refusal) throw refusal;
  });
}
