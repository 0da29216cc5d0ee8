// Follows AppRecoveryApiRegistry in ability_ability_runtime, app_recovery_api.cpp.
import type { PlatformModule } from '@stagesim/sdk';
import { abilityOfContext } from '../context/ui-ability-context.ts';
import type { AppProcess } from '../joined/types.ts';
import { SaveMode, SaveOccasion } from '../recovery/ability-recovery.ts';
import { type RecoverySettings, RestartFlag, recoveryOf } from '../recovery/recovery.ts';
import { sendWant } from '../rpc/want-transit.ts';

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
      if (settings) recoveryOf(process).enable(settings);
      else
        recoveryOf(process).warnIgnored(
          'enableAppRecovery does nothing, because one of its flags is not valid.',
          'Pass a RestartFlag, a SaveOccasionFlag and a SaveModeFlag, or leave the last ones out.',
        );
    },
    saveAppState: (context?: unknown) => recoveryOf(process).saveLater(abilityOfContext(context)),
    restartApp: () => recoveryOf(process).restart(),
    setRestartWant: (want: unknown) => recoveryOf(process).setRestartWant(sendWant(process, want)),
  },
});
