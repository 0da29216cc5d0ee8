import { BusinessError } from '@stagesim/sdk';

export const StartupCode = {
  internal: 16000050,
  notFound: 28800001,
  cycle: 28800002,
  failed: 28800003,
  timeout: 28800004,
} as const;

export type StartupCode = (typeof StartupCode)[keyof typeof StartupCode];

/** As the runtime spells them; its documentation capitalises them. */
const MESSAGES: Record<StartupCode, string> = {
  [StartupCode.internal]: 'internal error.',
  [StartupCode.notFound]: 'startup task or its dependency not found.',
  [StartupCode.cycle]: 'the startup tasks have circular dependencies.',
  [StartupCode.failed]: 'an error occurred while running the startup tasks.',
  [StartupCode.timeout]: 'running startup tasks timeout.',
};

export function startupError(code: StartupCode, message = MESSAGES[code]): BusinessError {
  return new BusinessError(code, message);
}
