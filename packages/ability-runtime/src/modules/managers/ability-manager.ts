import { isRecord } from '@stagesim/kernel';
import { enumOf, type PlatformModule, parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../../app/app-process.ts';
import { extensionAbilityInfo } from '../../bundles/info-objects.ts';
import type { ConfigurationChange } from '../../configuration.ts';
import { scopeOfContext } from '../../context/context.ts';
import { abilityError } from '../../errors.ts';
import type { ExtensionRecord } from '../../extensions/extension-record.ts';
import { Permission } from '../../permissions/app-permissions.ts';
import type { AbilityRecord } from '../../system/ability-record.ts';
import { answering, checkedNumber, elementNameOf, requirePermission, requireSystemApp } from './calls.ts';

const MODULE = '@ohos.app.ability.abilityManager';

function runningInfo({ process, startTime, component: { app } }: AbilityRecord | ExtensionRecord): object {
  return { pid: process?.pid ?? 0, uid: app.uid, processName: process?.name ?? '', startTime };
}

function abilityRunningInfo(record: AbilityRecord): object {
  const states = enumOf(MODULE, 'AbilityState');
  const abilityState = states[record.state.toUpperCase()] ?? states.INITIAL;
  return { ability: elementNameOf(record), ...runningInfo(record), abilityState };
}

function extensionRunningInfo(record: ExtensionRecord): object {
  const type = extensionAbilityInfo(record.component).extensionAbilityType;
  return { extension: elementNameOf(record), ...runningInfo(record), clientPackage: [], type };
}

/** The fields that have the type of the device's own. */
function readChange({ system }: AppProcess, source: unknown): ConfigurationChange {
  if (!isRecord(source)) throw parameterError();
  const known = Object.entries(system.configuration).filter(
    ([key, value]) => typeof source[key] === typeof value,
  );
  return Object.fromEntries(known.map(([key]) => [key, source[key]]));
}

export const abilityManager: PlatformModule<AppProcess> = (process) => {
  const { system, app } = process;
  const isVisible = ({ component }: AbilityRecord | ExtensionRecord): boolean =>
    component.app === app || app.permissions.holds(Permission.runningInfo);
  const operations = answering(process, {
    getAbilityRunningInfos: () => () => system.missions.records.filter(isVisible).map(abilityRunningInfo),
    getExtensionRunningInfos: (upperLimit) => {
      const limit = checkedNumber(upperLimit, 'upperLimit');
      return () => {
        requireSystemApp(process);
        return system.extensions.records.filter(isVisible).slice(0, limit).map(extensionRunningInfo);
      };
    },
    getTopAbility: () => {
      requireSystemApp(process);
      const { top } = system.missions;
      return () =>
        top ? elementNameOf(top) : { deviceId: '', bundleName: '', moduleName: '', abilityName: '' };
    },
    updateConfiguration: (source) => {
      const change = readChange(process, source);
      return () => {
        requireSystemApp(process);
        requirePermission(process, Permission.updateConfiguration);
        system.updateConfiguration(change);
      };
    },
  });
  const restartSelfAtomicService = (context: unknown): void => {
    if (!scopeOfContext(context)) throw parameterError();
    if (app.project.app.bundleType !== 'atomicService') throw abilityError('notAtomicService');
    process.platform.reportUnsimulated(`${MODULE}.restartSelfAtomicService`);
  };
  return { default: { ...operations, restartSelfAtomicService } };
};
