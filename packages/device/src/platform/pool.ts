import { type AppProcess, abilityOfContext, scopeOfContext } from '@stagesim/ability-runtime';
import type { PlatformTable } from '@stagesim/sdk';
import { mainThreadTable, sendableContextManager } from '@stagesim/taskpool';

/** How `sendableContextManager` recognises each kind of context. taskpool cannot import the ability runtime. */
const contextKinds = {
  Context: (value: unknown) => scopeOfContext(value) !== undefined,
  ApplicationContext: (value: unknown) => scopeOfContext(value)?.process.applicationContext === value,
  AbilityStageContext: (value: unknown) =>
    [...(scopeOfContext(value)?.process.stages.values() ?? [])].some(({ context }) => context === value),
  UIAbilityContext: (value: unknown) => abilityOfContext(value) !== undefined,
};

/** The modules through which a main thread uses pool threads and workers. */
export const poolModules: PlatformTable<AppProcess> = {
  ...mainThreadTable,
  modules: {
    ...mainThreadTable.modules,
    '@ohos.app.ability.sendableContextManager': sendableContextManager(contextKinds),
  },
};
