import { BusinessError } from '@stagesim/kernel';

const ERRORS = {
  permissionDenied: [201, 'The application does not have permission to call the interface.'],
  notSystemApp: [202, 'The application is not system-app, can not use system-api.'],
  notSupported: [801, 'Capability not support.'],
  noSuchAbility: [16000001, 'The specified ability does not exist.'],
  wrongAbilityType: [16000002, 'Incorrect ability type.'],
  invisible: [16000004, 'Cannot start an invisible component.'],
  lacksTargetPermission: [16000005, 'The specified process does not have the permission.'],
  continuationFlag: [16000010, 'The call with the continuation and prepare continuation flag is forbidden.'],
  noContext: [16000011, 'The context does not exist.'],
  noMatch: [16000019, 'No matching ability is found.'],
  internal: [16000050, 'Internal error.'],
  notForeground: [16000065, 'The API can be called only when the ability is running in the foreground.'],
  notOnTop: [16000053, 'The ability is not on the top of the UI.'],
  badRestartTarget: [
    16000063,
    'The target to restart does not belong to the current application or is not a UIAbility.',
  ],
  restartTooSoon: [16000064, 'Restart too frequently. Try again at least 3s later.'],
  noAppClone: [16000071, 'App clone or multi-instance is not supported.'],
  noSuchCaller: [16000074, 'The caller does not exist.'],
  callerReleased: [16200001, 'The caller has been released.'],
} as const;

export type AbilityErrorName = keyof typeof ERRORS;

export function abilityError(name: AbilityErrorName): BusinessError {
  const [code, message] = ERRORS[name];
  return new BusinessError(code, message);
}
