import type { Realm } from '@stagesim/kernel';
import { BusinessError, deferResult } from '@stagesim/sdk';
import type { ContentRequest, WindowContent } from '../interfaces/window-content.ts';
import type { ApiReturn } from '../values/errors.ts';

/** One `loadContent` call, as the app made it. */
export interface LoadCall {
  /** The name of the method that the app called. */
  readonly api: string;
  readonly request: ContentRequest;
  /** The app's, if it passed one. */
  readonly callback: unknown;
}

/** `loadContent` of any window. It only queues the load; `contentOf` runs in that later task, and may throw. */
export function queueContentLoad(
  realm: Realm,
  { api, request, callback }: LoadCall,
  contentOf: () => Pick<WindowContent, 'load'> | undefined,
): ApiReturn {
  const pending = deferResult(realm, api, { ordering: 'now', noError: 'zeroError' }, callback);
  const at = realm.callerLocation();
  realm.loop.post(() => {
    try {
      contentOf()?.load({ ...request, at });
      pending.resolve();
    } catch (error) {
      if (!(error instanceof BusinessError)) throw error;
      pending.reject(error);
    }
  });
  return pending.promise;
}
