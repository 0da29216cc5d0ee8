import type { PlatformTable } from '@stagesim/sdk';
import type { AppProcess } from '../app/app-process.ts';
import { distributedDeviceManager, legacyDeviceManager } from '../distributed/device-managers.ts';
import { dialogRequest } from '../extensions/dialog-request.ts';
import { abilityAccessCtrl } from '../permissions/ability-access-ctrl.ts';
import { appRecovery } from '../recovery/app-recovery.ts';
import { rpc } from '../rpc/rpc-module.ts';
import { application } from './application.ts';
import { Ability, AbilityStage, ServiceExtensionAbility, UIAbility } from './base-classes.ts';
import { dataUriUtils } from './data-uri-utils.ts';
import { errorManager } from './error-manager.ts';
import { abilityManager } from './managers/ability-manager.ts';
import { appManager, legacyAppManager } from './managers/app-manager.ts';
import { missionManager } from './managers/mission-manager.ts';

export const abilityModules: PlatformTable<AppProcess> = {
  modules: {
    '@ohos.app.ability.Ability': () => ({ default: Ability }),
    '@ohos.app.ability.AbilityStage': () => ({ default: AbilityStage }),
    '@ohos.app.ability.UIAbility': () => ({ default: UIAbility }),
    '@ohos.app.ability.abilityManager': abilityManager,
    '@ohos.app.ability.appManager': appManager,
    '@ohos.application.appManager': legacyAppManager,
    '@ohos.app.ability.missionManager': missionManager,
    '@ohos.app.ability.dialogRequest': dialogRequest,
    '@ohos.app.ability.dataUriUtils': dataUriUtils,
    '@ohos.app.ability.application': application,
    '@ohos.app.ability.errorManager': errorManager,
    '@ohos.app.ability.appRecovery': appRecovery,
    '@ohos.app.ability.AppServiceExtensionAbility': () => ({ default: ServiceExtensionAbility }),
    '@ohos.app.ability.ServiceExtensionAbility': () => ({ default: ServiceExtensionAbility }),
    '@ohos.abilityAccessCtrl': abilityAccessCtrl,
    '@ohos.distributedDeviceManager': distributedDeviceManager,
    '@ohos.distributedHardware.deviceManager': legacyDeviceManager,
    '@ohos.rpc': rpc,
  },
};
