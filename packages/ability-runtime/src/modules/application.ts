import { anything, bindApis, defineApi, type PlatformModule, string } from '@stagesim/sdk';
import { checkedContext } from '../context/context.ts';
import type { AppProcess } from '../joined/types.ts';
import { SERVICE_API } from '../values/errors.ts';

export const application: PlatformModule<AppProcess> = (process) => ({
  default: {
    getApplicationContext: () => process.applicationContext,
    getApplicationContextInstance: () => process.applicationContext,
    ...bindApis(process, 'application', {
      createModuleContext: defineApi({
        ...SERVICE_API,
        promiseOnly: true,
        args: [checkedContext, string, anything],
        run: (context, name, moduleName) => context.createModuleContext(name, moduleName),
      }),
    }),
  },
});
