import { PlatformObject } from '@stagesim/kernel';
import {
  BusinessError,
  callApi,
  defineApi,
  number,
  type PlatformModule,
  parameterError,
  string,
} from '@stagesim/sdk';
import type { PermissionState } from '../bundles/app-permissions.ts';
import { abilityOfContext } from '../context/ui-ability-context.ts';
import type { AppProcess } from '../joined/types.ts';
import { requestPermissions } from '../permissions/request-permissions.ts';
import { type ApiReturn, SERVICE_API } from '../values/errors.ts';

const GRANTED = 0;
const DENIED = -1;
const MAX_NAME_LENGTH = 256;
const NOT_A_CONTEXT = 'Parameter Error. The type of "context" must be UIAbility or UIExtension Context.';

const PERMISSION_STATUS: Record<PermissionState, number> = {
  denied: DENIED,
  granted: GRANTED,
  unasked: 1,
  settingsOnly: DENIED,
  undeclared: 2,
  unknown: 2,
};

class AtManager extends PlatformObject {
  static override readonly api = '@ohos.abilityAccessCtrl.AtManager';
  readonly #process: AppProcess;

  constructor(process: AppProcess) {
    super();
    this.#process = process;
  }

  checkAccessTokenSync(tokenId: unknown, name: unknown): number {
    const [id, permission] = [number(tokenId), string(name)];
    if (id === 0 || permission === '' || permission.length > MAX_NAME_LENGTH) {
      throw new BusinessError(12100001, 'Invalid parameter.');
    }
    const app = this.#process.app.account.apps.find(({ accessTokenId }) => accessTokenId === id);
    return app?.permissions.holds(permission) ? GRANTED : DENIED;
  }

  verifyAccessTokenSync(tokenId: unknown, name: unknown): number {
    return this.checkAccessTokenSync(tokenId, name);
  }

  checkAccessToken(tokenId: unknown, name: unknown): ApiReturn {
    const run = (id: number, permission: string): number => this.checkAccessTokenSync(id, permission);
    const api = defineApi({ ...SERVICE_API, promiseOnly: true, args: [number, string], run });
    return callApi(this.#process, 'checkAccessToken', api, [tokenId, name]);
  }

  verifyAccessToken(tokenId: unknown, name: unknown): ApiReturn {
    return this.checkAccessToken(tokenId, name);
  }

  getSelfPermissionStatus(name: unknown): number {
    return PERMISSION_STATUS[this.#process.app.permissions.stateOf(string(name))];
  }

  requestPermissionsFromUser(context: unknown, list: unknown, callback?: unknown): ApiReturn {
    if (!abilityOfContext(context)) throw parameterError(NOT_A_CONTEXT);
    return requestPermissions(this.#process, list, callback);
  }
}

export const abilityAccessCtrl: PlatformModule<AppProcess> = (process) => ({
  default: { createAtManager: () => new AtManager(process) },
});
