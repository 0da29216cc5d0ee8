import { PlatformObject } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';
import { answerLater, BusinessError, parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../app/app-process.ts';
import { abilityOfContext } from '../context/ui-ability-context.ts';
import type { PermissionState } from './app-permissions.ts';
import { requestPermissions } from './request-permissions.ts';

const GRANTED = 0;
const DENIED = -1;
const MAX_NAME_LENGTH = 256;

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
    if (typeof tokenId !== 'number' || typeof name !== 'string') throw parameterError();
    if (tokenId === 0 || name === '' || name.length > MAX_NAME_LENGTH) {
      throw new BusinessError(12100001, 'Invalid parameter.');
    }
    const app = this.#process.app.account.apps.find(({ accessTokenId }) => accessTokenId === tokenId);
    return app?.permissions.holds(name) ? GRANTED : DENIED;
  }

  verifyAccessTokenSync(tokenId: unknown, name: unknown): number {
    return this.checkAccessTokenSync(tokenId, name);
  }

  checkAccessToken(tokenId: unknown, name: unknown): Promise<unknown> | undefined {
    if (typeof tokenId !== 'number' || typeof name !== 'string') throw parameterError();
    return answerLater(this.#process.realm, 'checkAccessToken', undefined, () =>
      this.checkAccessTokenSync(tokenId, name),
    );
  }

  verifyAccessToken(tokenId: unknown, name: unknown): Promise<unknown> | undefined {
    return this.checkAccessToken(tokenId, name);
  }

  getSelfPermissionStatus(name: unknown): number {
    if (typeof name !== 'string') throw parameterError();
    return PERMISSION_STATUS[this.#process.app.permissions.stateOf(name)];
  }

  requestPermissionsFromUser(
    context: unknown,
    list: unknown,
    callback?: unknown,
  ): Promise<unknown> | undefined {
    if (!abilityOfContext(context)) {
      throw parameterError(
        'Parameter Error. The type of "context" must be UIAbility or UIExtension Context.',
      );
    }
    return requestPermissions(this.#process, list, callback);
  }
}

export const abilityAccessCtrl: PlatformModule<AppProcess> = (process) => ({
  default: { createAtManager: () => new AtManager(process) },
});
