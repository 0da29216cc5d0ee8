import type { PlatformModule } from '@stagesim/platform';
import type { AppProcess } from '../app/app-process.ts';
import { abilityOfContext } from '../context/ui-ability-context.ts';
import { sendWant } from '../want/transit.ts';
import { RestartFlag, SaveOccasion } from './recovery.ts';

export const appRecovery: PlatformModule<AppProcess> = (process) => ({
  default: {
    enableAppRecovery: (restart: number = RestartFlag.ALWAYS, occasion: number = SaveOccasion.ERROR) =>
      process.recovery.enable(restart, occasion),
    saveAppState: (context?: unknown) => process.recovery.saveLater(abilityOfContext(context)),
    restartApp: () => process.recovery.restart(),
    setRestartWant: (want: unknown) => {
      process.recovery.restartWant = sendWant(process, want);
    },
  },
});
