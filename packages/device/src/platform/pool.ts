import { type AppProcess, abilityOfContext, scopeOfContext } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/sdk';
import { mainThreadTable, sendableContextManager } from '@stagesim/taskpool';

const contextKinds = {
  Context: (value: unknown) => scopeOfContext(value) !== undefined,
  ApplicationContext: (value: unknown) => scopeOfContext(value)?.process.applicationContext === value,
  AbilityStageContext: (value: unknown) =>
    [...(scopeOfContext(value)?.process.stages.values() ?? [])].some(({ context }) => context === value),
  UIAbilityContext: (value: unknown) => abilityOfContext(value) !== undefined,
};

export const poolModules: PlatformTable<AppProcess> = {
  ...mainThreadTable,
  modules: {
    ...mainThreadTable.modules,
    '@ohos.app.ability.sendableContextManager': sendableContextManager(contextKinds),
  },
};
