import { answerLater, parameterError } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/platform';
import type { AppProcess } from '../app/app-process.ts';
import { type Context, scopeOfContext } from '../context/context.ts';

export const application: PlatformModule<AppProcess> = ({ realm, applicationContext }) => ({
  default: {
    getApplicationContext: () => applicationContext,
    getApplicationContextInstance: () => applicationContext,
    createModuleContext: (context: Context, moduleName: unknown) => {
      if (!scopeOfContext(context)) throw parameterError();
      return answerLater(realm, 'createModuleContext', undefined, () =>
        context.createModuleContext(moduleName),
      );
    },
  },
});
