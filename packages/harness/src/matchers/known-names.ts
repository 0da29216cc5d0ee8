import type { AbilitySystem } from '@stagesim/ability-runtime';
import { badOption } from '@stagesim/device';
import { nearestName } from '@stagesim/events';
import { declaresMember } from '@stagesim/sdk';
import type { Occurrence } from './types.ts';

const COMPONENT_CLASSES = ['UIAbility', 'AbilityStage', 'ServiceExtensionAbility'];
/** A device still calls it, though the SDK no longer declares it. */
const OLD_CALLBACK = 'onConfigurationUpdated';

function refuse(what: string, name: string, known: readonly string[] = []): never {
  const near = nearestName(name, known);
  const message = `There is no ${what} ${name}, so this assertion with .not could never fail.`;
  throw badOption(message, near ? `Did you mean ${near}?` : 'Correct the name.');
}

function checkCallback(entry: string, targets: readonly string[]): void {
  const dot = entry.lastIndexOf('.');
  const [target, callback] = [entry.slice(0, Math.max(dot, 0)), entry.slice(dot + 1)];
  if (target && !targets.includes(target)) refuse('ability or module', target, targets);
  const isDeclared = COMPONENT_CLASSES.some((name) => declaresMember(`@ohos.app.ability.${name}`, callback));
  if (!isDeclared && callback !== OLD_CALLBACK) refuse('lifecycle callback', callback);
}

/** Throws if a callback can never be one of that ability's. */
export function checkAbilityCallbacks(entries: readonly Occurrence[], ability: string): void {
  for (const entry of entries) checkCallback(String(entry), [ability]);
}

/** Throws if an entry names what no app on the device has, and so can never occur. */
export function checkNames(entries: readonly Occurrence[], { bundles, trace }: AbilitySystem): void {
  const modules = bundles.apps.flatMap(({ project }) => project.modules);
  const components = modules.flatMap((module) => [module, ...module.abilities, ...module.extensionAbilities]);
  const targets = components.map(({ name }) => name);
  const tasks = modules
    .flatMap(({ appStartup }) =>
      appStartup ? [...appStartup.startupTasks, ...appStartup.appPreloadHintStartupTasks] : [],
    )
    .map(({ name }) => name);
  const pages = modules.flatMap((module) => module.pages.map(({ url }) => url));
  // The trace also has the names of apps that have been uninstalled.
  for (const event of trace.events) {
    if (event.type === 'lifecycle') targets.push(event.target);
    if (event.type === 'startup') tasks.push(event.task);
    if (event.type === 'page') pages.push(event.url);
  }
  for (const entry of entries) {
    if (typeof entry === 'string') checkCallback(entry, targets);
    else if ('task' in entry && !tasks.includes(entry.task)) refuse('startup task', entry.task, tasks);
    // A page with a route name is in no profile, so only a near miss is sure to be wrong.
    else if ('page' in entry && !pages.includes(entry.page) && nearestName(entry.page, pages))
      refuse('page', entry.page, pages);
  }
}
