import type { PlatformModule } from '@stagesim/sdk';
import { BusinessError } from '@stagesim/sdk';
import type { AppProcess } from '../../app/app-process.ts';
import { abilityError } from '../../errors.ts';
import { Permission } from '../../permissions/app-permissions.ts';
import { Scenario } from '../../system/ability-record.ts';
import type { Mission } from '../../system/mission.ts';
import {
  answering,
  checkedNumber,
  checkedText,
  type Operation,
  requirePermission,
  requireSystemApp,
} from './calls.ts';

function missionInfo({ id, component, instance, isUnclearable }: Mission): object {
  const { name, launch, missionLabel, isContinueActive, isLive } = instance;
  return {
    missionId: id,
    runningState: isLive ? 0 : -1,
    lockedState: false,
    unclearable: isUnclearable,
    continuable: isContinueActive && component.manifest.continuable,
    want: launch.want,
    label: missionLabel ?? name,
    iconPath: '',
  };
}

export const missionManager: PlatformModule<AppProcess> = (process) => {
  const { missions, loop } = process.system;
  const cards = (): Mission[] => {
    requireSystemApp(process);
    requirePermission(process, Permission.manageMissions);
    return missions.cards;
  };
  const withMission = (id: unknown, use: (mission: Mission) => unknown): ReturnType<Operation> => {
    const missionId = checkedNumber(id, 'missionId');
    return () => {
      const mission = cards().find((other) => other.id === missionId);
      if (!mission) throw new BusinessError(16300001, 'The specified mission does not exist.');
      return use(mission);
    };
  };
  const clear = (mission: Mission): void => {
    if (!mission.isUnclearable) loop.post(() => missions.removeFromRecents(mission, false));
  };
  const moveToFront = ({ instance }: Mission): void => {
    if (!instance.isLive) throw abilityError('internal');
    loop.post(() => instance.isLive && missions.returnTo(instance, Scenario.MOVE_MISSION_TO_FRONT));
  };
  return {
    default: answering(process, {
      getMissionInfos: (deviceId, numMax) => {
        checkedText(deviceId, 'deviceId');
        const limit = checkedNumber(numMax, 'numMax');
        return () => cards().toReversed().slice(0, limit).map(missionInfo);
      },
      getMissionInfo: (_deviceId, id) => withMission(id, missionInfo),
      moveMissionToFront: (id) => withMission(id, moveToFront),
      clearMission: (id) => withMission(id, clear),
      clearAllMissions: () => () => {
        for (const mission of cards()) clear(mission);
      },
    }),
  };
};
