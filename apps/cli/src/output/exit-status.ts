import type { StagesimError } from '@stagesim/events';

export const ExitStatus = {
  ok: 0,
  /** The app crashed, a launch or step failed, or an error was reported. */
  failed: 1,
  /** A wrong call, or a project that cannot be loaded. */
  refused: 2,
} as const;

export function exitStatusOf({ kind }: StagesimError): number {
  return kind === 'run' ? ExitStatus.failed : ExitStatus.refused;
}
