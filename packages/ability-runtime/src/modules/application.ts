import type { PlatformModule } from '@stagesim/sdk';
import { answerLater, parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../app/app-process.ts';
import { type Context, scopeOfContext } from '../context/context.ts';

export const application: PlatformModule<AppProcess> = ({ realm, applicationContext }) => ({
  default: {
    getApplicationContext: () => applicationContext,
    getApplicationContextInstance: () => applicationContext,
    createModuleContext: (context: Context, name: unknown, moduleName?: unknown) => {
      if (!scopeOfContext(context) || typeof name !== 'string') throw parameterError();
      return answerLater(realm, 'createModuleContext', undefined, () =>
        context.createModuleContext(name, moduleName),
      );
    },
  },
});
