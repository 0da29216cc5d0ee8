import type { PlatformTable } from '@stagesim/platform';
import type { AppProcess } from '../app/app-process.ts';
import { application } from './application.ts';
import { Ability, AbilityStage, UIAbility } from './base-classes.ts';
import { errorManager } from './error-manager.ts';

export const abilityModules: PlatformTable<AppProcess> = {
  modules: {
    '@ohos.app.ability.Ability': () => ({ default: Ability }),
    '@ohos.app.ability.AbilityStage': () => ({ default: AbilityStage }),
    '@ohos.app.ability.UIAbility': () => ({ default: UIAbility }),
    '@ohos.app.ability.application': application,
    '@ohos.app.ability.errorManager': errorManager,
  },
};
