// Follows AppRecoveryApiRegistry in ability_ability_runtime, app_recovery_api.cpp.
import type { PlatformModule } from '@stagesim/sdk';
import type { AppProcess } from '../app/app-process.ts';
import { abilityOfContext } from '../context/ui-ability-context.ts';
import { sendWant } from '../want/transit.ts';
import { SaveMode, SaveOccasion } from './ability-recovery.ts';
import { type RecoverySettings, RestartFlag } from './recovery.ts';

/** `undefined` if a flag is no number, an explicit `undefined` included, or is out of range. */
function readFlags(flags: readonly unknown[]): RecoverySettings | undefined {
  if (flags.length > 3 || !flags.every((flag) => typeof flag === 'number')) return undefined;
  const [restart = RestartFlag.ALWAYS, occasion = SaveOccasion.ERROR, mode = SaveMode.FILE] = flags.map(
    (flag) => flag & 0xffff,
  );
  const isValid =
    (restart <= RestartFlag.CPP_CRASH || restart === RestartFlag.NEVER) &&
    occasion >= SaveOccasion.ERROR &&
    occasion <= (SaveOccasion.ERROR | SaveOccasion.BACKGROUND) &&
    (mode === SaveMode.FILE || mode === SaveMode.SHARED_MEMORY);
  return isValid ? { restart, occasion, mode } : undefined;
}

export const appRecovery: PlatformModule<AppProcess> = (process) => ({
  default: {
    enableAppRecovery(...flags: unknown[]): void {
      const settings = readFlags(flags);
      if (settings) process.recovery.enable(settings);
      else
        process.recovery.warnIgnored(
          'enableAppRecovery does nothing, because one of its flags is not valid.',
          'Pass a RestartFlag, a SaveOccasionFlag and a SaveModeFlag, or leave the last ones out.',
        );
    },
    saveAppState: (context?: unknown) => process.recovery.saveLater(abilityOfContext(context)),
    restartApp: () => process.recovery.restart(),
    setRestartWant: (want: unknown) => process.recovery.setRestartWant(sendWant(process, want)),
  },
});
