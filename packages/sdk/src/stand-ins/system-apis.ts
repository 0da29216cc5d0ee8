import { lazyFor, type Realm } from '@stagesim/kernel';
import { deferResult } from '../api/async-result.ts';
import { BusinessError } from '../api/business-error.ts';

const explainedIn = lazyFor((_realm: Realm) => new Set<string>());

/**
 * What a device does when an ordinary app calls a system API, which needs no simulation of the API
 * itself. An asynchronous call fails in its answer, and any other throws.
 */
export function refuseSystemApi(realm: Realm, api: string, isAsync: boolean, callback: unknown): unknown {
  if (!explainedIn(realm).has(api)) {
    explainedIn(realm).add(api);
    realm.diagnose({
      severity: 'warning',
      code: 'SYSTEM_API_REFUSED',
      message: `${api} fails with 202, because it is for system apps only.`,
      remedy: 'To try it as one, install the app with systemApp: true (--system).',
    });
  }
  const error = new BusinessError(202, 'The application is not system-app, can not use system-api.');
  if (!isAsync) throw error;
  const answer = deferResult(realm, api, { ordering: 'services' }, callback);
  answer.reject(error);
  return answer.promise;
}
