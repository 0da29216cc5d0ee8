import type { AppProcess } from '@stagesim/ability-runtime';
import { BusinessError, deferAnswer } from '@stagesim/sdk';

export type Reply = Promise<unknown> | undefined;

/** UiTest waits for the screen to come to rest before it looks, and after it acts. */
export const SETTLE_MS = 100;

/** Answers with what `look` gives after `delayMs`. */
export function observeLater({ realm }: AppProcess, look: () => unknown, delayMs = SETTLE_MS): Reply {
  const answer = deferAnswer(realm, 'UiTest', undefined);
  realm.loop.setTimer(delayMs, () => {
    try {
      answer.resolve(look());
    } catch (error) {
      answer.reject(error);
    }
  });
  return answer.result;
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
