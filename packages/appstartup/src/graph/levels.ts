import type { Diagnostic, SourceLocation } from '@stagesim/events';
import type { ProjectModule } from '@stagesim/project';

/** The API level that brought each part of AppStartup. */
export const Since = {
  entry: 12,
  processFilter: 13,
  shared: 18,
  har: 18,
  preloads: 18,
  feature: 20,
  matchRules: 20,
  runWithContext: 20,
  schedulerPhase: 21,
} as const;

const MODULE_KINDS = { entry: 'an entry HAP', feature: 'a feature HAP', shared: 'an HSP', har: 'a HAR' };

/** Warns of what a module's profile asks for that a device of this level ignores. */
export function checkApiLevel({ type, appStartup }: ProjectModule, apiLevel: number): Diagnostic[] {
  if (!appStartup) return [];
  const needs = (at: SourceLocation | undefined, what: string, level: number): Diagnostic[] => {
    if (!at || apiLevel >= level) return [];
    const message = `A device at API ${apiLevel} ignores ${what}.`;
    const remedy = `Target API ${level} or later, or do without it.`;
    return [{ severity: 'warning', code: 'STARTUP_NEEDS_API', ...at, message, remedy }];
  };
  if (apiLevel < Since[type]) return needs(appStartup.at, `AppStartup in ${MODULE_KINDS[type]}`, Since[type]);
  const { startupTasks, appPreloadHintStartupTasks: preloads } = appStartup;
  const matching = [...startupTasks, ...preloads].find(({ matchRules }) => matchRules);
  const early = startupTasks.find(({ schedulerPhase }) => schedulerPhase === 'preAbilityStageLoad');
  return [
    ...needs(preloads[0]?.at, '"appPreloadHintStartupTasks"', Since.preloads),
    ...needs(matching?.at, '"matchRules"', Since.matchRules),
    ...needs(early?.at, '"schedulerPhase"', Since.schedulerPhase),
  ];
}
