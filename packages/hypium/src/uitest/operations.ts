import type { AppProcess } from '@stagesim/ability-runtime';
import { BusinessError, deferResult } from '@stagesim/sdk';

export type Reply = Promise<unknown> | undefined;

/** UiTest waits for the screen to come to rest before it looks, and after it acts. */
export const SETTLE_MS = 100;

/** Answers with what `look` gives after `delayMs`. */
export function observeLater({ realm }: AppProcess, look: () => unknown, delayMs = SETTLE_MS): Reply {
  const result = deferResult(realm, 'UiTest', { ordering: 'services' });
  realm.loop.setTimer(delayMs, () => {
    try {
      result.resolve(look());
    } catch (error) {
      result.reject(error);
    }
  });
  return result.promise;
}

/** Does `action` on the system's thread, and answers once its effects have shown. */
export function act(process: AppProcess, action: () => void): Reply {
  let refusal: BusinessError | undefined;
  process.system.loop.post(() => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof BusinessError)) throw error;
      refusal = error;
    }
  });
  return observeLater(process, () => {
    if (refusal) throw refusal;
  });
}
