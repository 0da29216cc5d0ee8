import type { AppProcess } from '@stagesim/ability-runtime';
import {
  type ApiStyle,
  BusinessError,
  bindApis,
  defineApis,
  type PlatformModule,
  string,
} from '@stagesim/sdk';
import { systemParameters } from '../phone/parameters.ts';

const PARAMETER_API: ApiStyle = { ordering: 'services', noError: 'undefined', sync: true };

function parameterModule(whenMissing: () => string): PlatformModule<AppProcess> {
  return (process) => {
    const defaults = systemParameters(process.apiLevel);
    const apis = defineApis(PARAMETER_API, {
      get: (key, fallback) =>
        process.system.parameters.get(string(key)) ??
        defaults.get(string(key)) ??
        (fallback === undefined ? whenMissing() : string(fallback)),
      set: () => {
        throw new BusinessError(14700103, 'The operation on the system permission is denied.');
      },
    });
    return { default: bindApis(process, 'systemParameter', apis) };
  };
}

export const systemParameterEnhance = parameterModule(() => {
  throw new BusinessError(14700101, 'System parameter not found.');
});

export const legacySystemParameter = parameterModule(() => '');
