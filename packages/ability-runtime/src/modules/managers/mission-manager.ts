import { anything, BusinessError, bindApis, defineApi, type PlatformModule } from '@stagesim/sdk';
import { Permission } from '../../bundles/app-permissions.ts';
import type { AppProcess } from '../../joined/types.ts';
import { Scenario } from '../../system/ability-record.ts';
import type { Mission } from '../../system/mission.ts';
import { abilityError, SERVICE_API } from '../../values/errors.ts';
import { numberNamed, stringNamed } from './arguments.ts';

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
  const style = { ...SERVICE_API, systemApi: true, permission: Permission.manageMissions };
  const missionId = numberNamed('missionId');
  const find = (id: number): Mission => {
    const mission = missions.cards.find((other) => other.id === id);
    if (!mission) throw new BusinessError(16300001, 'The specified mission does not exist.');
    return mission;
  };
  const clear = (mission: Mission): void => {
    if (!mission.isUnclearable) loop.post(() => missions.removeFromRecents(mission, false));
  };
  const moveToFront = ({ instance }: Mission): void => {
    if (!instance.isLive) throw abilityError('internal');
    loop.post(() => instance.isLive && missions.returnTo(instance, Scenario.MOVE_MISSION_TO_FRONT));
  };
  return {
    default: bindApis(process, 'missionManager', {
      getMissionInfos: defineApi({
        ...style,
        args: [stringNamed('deviceId'), numberNamed('numMax')],
        run: (_deviceId, limit) => missions.cards.toReversed().slice(0, limit).map(missionInfo),
      }),
      getMissionInfo: defineApi({
        ...style,
        args: [anything, missionId],
        run: (_deviceId, id) => missionInfo(find(id)),
      }),
      moveMissionToFront: defineApi({ ...style, args: [missionId], run: (id) => moveToFront(find(id)) }),
      clearMission: defineApi({ ...style, args: [missionId], run: (id) => clear(find(id)) }),
      clearAllMissions: defineApi({ ...style, run: () => missions.cards.forEach(clear) }),
    }),
  };
};
