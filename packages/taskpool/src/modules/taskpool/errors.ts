// Follows ErrorHelper in commonlibrary_ets_utils, error_helper.h.
import { BusinessError } from '@stagesim/sdk';

const ERRORS = {
  notConcurrent: [10200014, 'The function is not marked as concurrent.'],
  noTaskToCancel: [10200015, 'The task to cancel does not exist.'],
  runningTask: [10200016, 'The task to cancel is being executed.'],
  noGroupToCancel: [10200018, 'The task group to cancel does not exist.'],
  notOnPool: [10200022, 'The function is not called in the TaskPool thread.'],
  notInTask: [10200023, 'The function is not called in the concurrent function.'],
  noReceiver: [10200024, 'The callback is not registered on the host side.'],
  dependentNotAllowed: [10200025, 'dependent task not allowed.'],
  circularDependency: [10200026, 'There is a circular dependency.'],
  noSuchDependency: [10200027, 'The dependency does not exist.'],
  negativeDelay: [10200028, 'The delayTime is less than zero.'],
  negativePeriod: [10200028, 'The period is less than zero.'],
  transferredAndCloned: [10200029, 'An ArrayBuffer cannot be set as both a transfer list and a clone list.'],
  lateListener: [10200034, 'The executed task does not support the registration of listeners.'],
  alreadyExecuted: [10200050, 'The concurrent task has been executed and cannot be executed periodically.'],
  periodicAgain: [10200051, 'The periodic task cannot be executed again.'],
  periodicDependency: [10200052, 'The periodic task cannot have a dependency.'],
} as const;

export function taskpoolError(name: keyof typeof ERRORS): BusinessError {
  const [code, message] = ERRORS[name];
  return new BusinessError(code, message);
}
