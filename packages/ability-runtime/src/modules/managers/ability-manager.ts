import { isRecord } from '@stagesim/kernel';
import { bindApis, callApi, defineApi, enumOf, type PlatformModule, parameterError } from '@stagesim/sdk';
import { Permission } from '../../bundles/app-permissions.ts';
import { elementName, extensionAbilityInfo } from '../../bundles/info-objects.ts';
import { checkedContext } from '../../context/context.ts';
import type { AppProcess } from '../../joined/types.ts';
import type { AbilityRecord } from '../../system/ability-record.ts';
import type { ExtensionRecord } from '../../system/extension-record.ts';
import type { ConfigurationChange } from '../../values/configuration.ts';
import { ACCESS_MESSAGES, abilityError, SERVICE_API } from '../../values/errors.ts';
import { numberNamed } from './arguments.ts';

const MODULE = '@ohos.app.ability.abilityManager';

const NO_ELEMENT = { deviceId: '', bundleName: '', moduleName: '', abilityName: '' };

function runningInfo({ process, startTime, component: { app } }: AbilityRecord | ExtensionRecord): object {
  return { pid: process?.pid ?? 0, uid: app.uid, processName: process?.name ?? '', startTime };
}

function abilityRunningInfo(record: AbilityRecord): object {
  const states = enumOf(MODULE, 'AbilityState');
  const abilityState = states[record.state.toUpperCase()] ?? states.INITIAL;
  return { ability: elementName(record.component), ...runningInfo(record), abilityState };
}

function extensionRunningInfo(record: ExtensionRecord): object {
  const type = extensionAbilityInfo(record.component).extensionAbilityType;
  return { extension: elementName(record.component), ...runningInfo(record), clientPackage: [], type };
}

/** Keeps the fields whose values have the right type, and ignores the others. */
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
  const apis = bindApis(process, 'abilityManager', {
    getAbilityRunningInfos: defineApi({
      ...SERVICE_API,
      run: () => system.missions.records.filter(isVisible).map(abilityRunningInfo),
    }),
    getExtensionRunningInfos: defineApi({
      ...SERVICE_API,
      systemApi: true,
      args: [numberNamed('upperLimit')],
      run: (limit) => system.extensions.records.filter(isVisible).slice(0, limit).map(extensionRunningInfo),
    }),
    updateConfiguration: defineApi({
      ...SERVICE_API,
      systemApi: true,
      permission: Permission.updateConfiguration,
      args: [(source: unknown) => readChange(process, source)],
      run: (change) => system.updateConfiguration(change),
    }),
  });
  // Unlike the others, it throws its 202 at once.
  const getTopAbility = (...args: unknown[]): unknown => {
    process.access.requireSystemApp(ACCESS_MESSAGES[202]);
    const { top } = system.missions;
    const run = (): unknown => (top ? elementName(top.component) : NO_ELEMENT);
    return callApi(process, 'abilityManager.getTopAbility', { ...SERVICE_API, run }, args);
  };
  const restartSelfAtomicService = (context: unknown): void => {
    checkedContext(context);
    if (app.project.app.bundleType !== 'atomicService') throw abilityError('notAtomicService');
    process.platform.reportUnsimulated(`${MODULE}.restartSelfAtomicService`);
  };
  return { default: { ...apis, getTopAbility, restartSelfAtomicService } };
};
