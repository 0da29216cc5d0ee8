import { BusinessError } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/platform';
import type { AppProcess } from '../../app/app-process.ts';
import { Permission } from '../../permissions/app-permissions.ts';
import type { AbilityRecord } from '../../system/ability-record.ts';
import {
  answering,
  checkedNumber,
  checkedText,
  type Operation,
  requirePermission,
  requireSystemApp,
} from './calls.ts';

function missionInfo({ id, name, launch, missionLabel, isContinueActive, component }: AbilityRecord): object {
  return {
    missionId: id,
    runningState: 0,
    lockedState: false,
    unclearable: false,
    continuable: isContinueActive && component.manifest.continuable,
    want: launch.want,
    label: missionLabel ?? name,
    iconPath: '',
  };
}

/** A mission is a live UIAbility instance: none outlives its ability here. */
export const missionManager: PlatformModule<AppProcess> = (process) => {
  const { missions, loop } = process.system;
  const live = (): AbilityRecord[] => {
    requireSystemApp(process);
    requirePermission(process, Permission.manageMissions);
    return missions.records.filter(({ isLive }) => isLive);
  };
  const withMission = (id: unknown, use: (record: AbilityRecord) => unknown): ReturnType<Operation> => {
    const missionId = checkedNumber(id, 'missionId');
    return () => {
      const record = live().find((other) => other.id === missionId);
      if (!record) throw new BusinessError(16300001, 'The specified mission does not exist.');
      return use(record);
    };
  };
  const clear = (record: AbilityRecord): void => loop.post(() => missions.removeFromRecents(record, false));
  return {
    default: answering(process, {
      getMissionInfos: (deviceId, numMax) => {
        checkedText(deviceId, 'deviceId');
        const limit = checkedNumber(numMax, 'numMax');
        return () => live().toReversed().slice(0, limit).map(missionInfo);
      },
      getMissionInfo: (_deviceId, id) => withMission(id, missionInfo),
      moveMissionToFront: (id) => withMission(id, (record) => loop.post(() => missions.bringToFront(record))),
      clearMission: (id) => withMission(id, clear),
      clearAllMissions: () => () => {
        for (const record of live()) clear(record);
      },
    }),
  };
};
