// Finds the app or ability that a step names.
import type { Ability, App, Device } from '@stagesim/device';
import { failure, type StagesimError } from '@stagesim/events';
import { suggestName } from '../syntax/errors.ts';

/** The error for a bundle name that none of the installed `apps` has. */
export function notInstalled(apps: readonly { bundleName: string }[], bundleName?: string): StagesimError {
  const installed = apps.map((app) => app.bundleName);
  return failure('run', {
    code: 'NOT_INSTALLED',
    message: bundleName === undefined ? 'No app is installed.' : `No app named ${bundleName} is installed.`,
    remedy: apps.length > 0 ? suggestName(bundleName ?? '', installed) : 'Install a project first.',
  });
}

/** Without a name, the first app that was installed. */
export function findApp({ apps }: Device, bundleName: string | undefined): App {
  const app = bundleName === undefined ? apps[0] : apps.find((app) => app.bundleName === bundleName);
  if (!app) throw notInstalled(apps, bundleName);
  return app;
}

/** The last of `abilities` that `Name`, `bundle/Name` or `Name#id` means. */
function findAmong(abilities: readonly Ability[], target: string, kind: string, listName: string): Ability {
  const found = abilities.findLast(({ name, bundleName, id }) =>
    [name, `${bundleName}/${name}`, `${name}#${id}`].includes(target),
  );
  if (found) return found;
  const names = abilities.map(({ name }) => name);
  const listed = abilities.map(({ name, id }) => `${name}#${id}`).join(', ') || 'none';
  throw failure('run', {
    code: 'ABILITY_UNAVAILABLE',
    message: `There is no ${kind} of ${target}.`,
    remedy: suggestName(target, names, `Start it first. ${listName}: ${listed}.`),
  });
}

const byAge = (left: Ability, right: Ability): number => left.id - right.id;

/** The newest live instance. */
export function findAbility({ apps }: Device, target: string): Ability {
  return findAmong(apps.flatMap((app) => app.abilities).sort(byAge), target, 'live instance', 'Live now');
}

/** The newest live instance that has a card in recents, or else the newest one that has ended. */
export function findCard({ apps }: Device, target: string): Ability {
  const cards = apps.flatMap((app) => app.recents).sort(byAge);
  const ended = cards.filter(({ state }) => state === 'destroyed');
  const live = cards.filter(({ state }) => state !== 'destroyed');
  return findAmong([...ended, ...live], target, 'live instance or recents card', 'In recents now');
}
