import { type Delivery, ExitReason, LaunchReason } from '../interfaces/requests.ts';
import { withParameters } from '../want/want.ts';
import type { AbilityManagerService } from './ability-manager-service.ts';
import type { Mission } from './mission.ts';

/** The Want parameter that tells an ability whether its launch is a recovery. */
export const RECOVERY_RESTART = 'ohos.ability.params.abilityRecoveryRestart';

/**
 * Decides whether a cold start restores the state that its mission saved: only a tap on the card
 * does, and only after the system killed the process to free resources.
 */
// Follows AbilityRecord::EvaluateRecoveryLaunchReason in ability_ability_runtime, ability_record.cpp.
export function withRecoveryReason(
  system: AbilityManagerService,
  mission: Mission,
  launch: Delivery,
): Delivery {
  const { hasRecoveryInfo } = mission;
  mission.hasRecoveryInfo = false;
  if (!hasRecoveryInfo || launch.launchReason === LaunchReason.APP_RECOVERY) return launch;
  const wasKilled = system.exitReasons.peek(mission).lastExitReason === ExitReason.RESOURCE_CONTROL;
  const isRestored = wasKilled && launch.isFromRecents === true;
  return {
    ...launch,
    want: withParameters(launch.want, { [RECOVERY_RESTART]: isRestored }),
    ...(isRestored && { launchReason: LaunchReason.APP_RECOVERY }),
  };
}
