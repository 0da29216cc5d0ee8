import type { Realm } from '@stagesim/kernel';
import { deferResult } from '../api/async-result.ts';
import { BusinessError } from '../api/business-error.ts';

/**
 * What a device does when an ordinary app calls a system API, which needs no simulation of the API
 * itself. An asynchronous call fails in its result, and any other throws.
 */
export function refuseSystemApi(realm: Realm, api: string, isAsync: boolean, callback: unknown): unknown {
  const message = `${api} fails with 202, because it is for system apps only.`;
  const remedy = 'To try it as one, install the app with systemApp: true (--system).';
  realm.diagnoseOnce({ severity: 'warning', code: 'SYSTEM_API_REFUSED', message, remedy }, api);
  const error = new BusinessError(202, 'The application is not system-app, can not use system-api.');
  if (!isAsync) throw error;
  const result = deferResult(realm, api, { ordering: 'services' }, callback);
  result.reject(error);
  return result.promise;
}
