import type { ProjectModule } from '@stagesim/project';
import type { Problem } from './diagnostics.ts';

/** Finds what the profile of an HSP or HAR must not hold. */
export function checkLibraryProfile({ type, appStartup }: ProjectModule): Problem[] {
  if (!appStartup || (type !== 'har' && type !== 'shared')) return [];
  const kind = type === 'har' ? 'a HAR' : 'an HSP';
  const problems: Problem[] = [...appStartup.startupTasks, ...appStartup.appPreloadHintStartupTasks]
    .filter(({ excludeFromAutoStart }) => !excludeFromAutoStart)
    .map(({ name, at }) => ({
      code: 'STARTUP_AUTOMATIC_IN_LIBRARY',
      ...at,
      message: `"${name}" is automatic, which a task of ${kind} must not be.`,
      remedy: 'Set "excludeFromAutoStart": true, and make a task of the HAP depend on it.',
    }));
  if (appStartup.configEntry) {
    problems.push({
      code: 'STARTUP_CONFIG_IN_LIBRARY',
      ...appStartup.configEntry.at,
      message: `The profile of ${kind} must have no "configEntry": its onConfig is never called.`,
      remedy: "Remove it. The HAP's config entry sets the timeout and the listener.",
    });
  }
  return problems;
}
