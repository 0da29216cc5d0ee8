import { BusinessError } from '@stagesim/sdk';

// Follows StartupUtils in ability_ability_runtime, startup_utils.cpp.
// The documentation capitalises the messages.
const ERRORS = {
  internal: [16000050, 'internal error.'],
  notFound: [28800001, 'startup task or its dependency not found.'],
  cycle: [28800002, 'the startup tasks have circular dependencies.'],
  failed: [28800003, 'an error occurred while running the startup tasks.'],
  timeout: [28800004, 'running startup tasks timeout.'],
} as const;

/** One of the errors that AppStartup gives an app, by default with the device's usual message. */
export function startupError(kind: keyof typeof ERRORS, message?: string): BusinessError {
  const [code, usualMessage] = ERRORS[kind];
  return new BusinessError(code, message ?? usualMessage);
}
