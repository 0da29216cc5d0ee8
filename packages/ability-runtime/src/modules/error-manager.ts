import { isFunction, isRecord } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';
import { answerLater, BusinessError, parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../app/app-process.ts';

const FUNCTION_OBSERVERS = [
  'unhandledRejection',
  'globalErrorOccurred',
  'globalUnhandledRejectionDetected',
] as const;

export const errorManager: PlatformModule<AppProcess> = ({ errors, realm, platform }) => {
  const observersOf = (type: unknown): Set<unknown> | undefined => {
    const name = FUNCTION_OBSERVERS.find((candidate) => candidate === type);
    return name && errors[name];
  };

  const on = (type: unknown, observer: unknown): number | undefined => {
    if (typeof type !== 'string') throw parameterError();
    if (type === 'error') {
      if (!isRecord(observer)) throw parameterError();
      return errors.error.add(observer);
    }
    const observers = observersOf(type);
    if (observers && !isFunction(observer)) throw parameterError();
    if (observers) observers.add(observer);
    else platform.reportUnsimulated(`@ohos.app.ability.errorManager.on('${type}')`);
    return undefined;
  };

  const off = (type: unknown, which?: unknown, callback?: unknown): Promise<unknown> | undefined => {
    if (type === 'error') {
      if (typeof which !== 'number') throw parameterError();
      const remove = (): void => {
        if (which === -1 || errors.error.all.length === 0) throw parameterError();
        if (!errors.error.remove(which))
          throw new BusinessError(16000003, 'The specified ID does not exist.');
      };
      return answerLater(realm, 'errorManager.off', callback, remove, { zeroError: true });
    }
    const observers = observersOf(type);
    if (which === undefined) observers?.clear();
    else if (observers?.delete(which) === false)
      throw new BusinessError(16300004, 'The observer does not exist.');
    return undefined;
  };

  return {
    default: {
      on,
      off,
      registerErrorObserver: (observer: unknown) => on('error', observer),
      unregisterErrorObserver: (id: unknown, callback?: unknown) => off('error', id, callback),
    },
  };
};
