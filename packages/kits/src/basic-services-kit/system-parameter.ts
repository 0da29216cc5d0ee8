import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { BusinessError } from '@stagesim/sdk';
import { asyncCalls, inEveryForm, stringArg } from '../system/support/calls.ts';
import { systemParameters } from '../phone/parameters.ts';

function parameterModule(whenMissing: () => string): PlatformModule<AppProcess> {
  return ({ realm, apiLevel, system }) => {
    const parameters = systemParameters(apiLevel);
    return {
      default: inEveryForm(asyncCalls(realm, undefined), {
        get: (key, fallback) =>
          system.parameters.get(stringArg(key)) ??
          parameters.get(stringArg(key)) ??
          (fallback === undefined ? whenMissing() : stringArg(fallback)),
        set: () => {
          throw new BusinessError(14700103, 'The operation on the system permission is denied.');
        },
      }),
    };
  };
}

export const systemParameterEnhance = parameterModule(() => {
  throw new BusinessError(14700101, 'System parameter not found.');
});

export const legacySystemParameter = parameterModule(() => '');
