import { failure } from '@stagesim/kernel';
import type { Ability } from '../api/ability.ts';
import type { App } from '../api/app.ts';
import type { Device } from '../api/device.ts';
import { suggestName } from './faults.ts';

/** Without a name, the first app that was installed. */
export function findApp({ apps }: Device, bundleName: string | undefined): App {
  const app = bundleName === undefined ? apps[0] : apps.find((app) => app.bundleName === bundleName);
  if (app) return app;
  const installed = apps.map((app) => app.bundleName);
  throw failure('run', {
    code: 'NOT_INSTALLED',
    message: bundleName === undefined ? 'No app is installed.' : `No app named ${bundleName} is installed.`,
    remedy: apps.length > 0 ? suggestName(bundleName ?? '', installed) : 'Install a project first.',
  });
}

/** The newest live instance of `Name` or `bundle/Name`, or the one that `Name#id` means. */
export function findAbility({ apps }: Device, target: string): Ability {
  const live = apps.flatMap((app) => app.abilities).sort((left, right) => left.id - right.id);
  const found = live.findLast(({ name, bundleName, id }) =>
    [name, `${bundleName}/${name}`, `${name}#${id}`].includes(target),
  );
  if (found) return found;
  const names = live.map(({ name }) => name);
  const listed = live.map(({ name, id }) => `${name}#${id}`).join(', ') || 'none';
  throw failure('run', {
    code: 'ABILITY_UNAVAILABLE',
    message: `There is no live instance of ${target}.`,
    remedy: suggestName(target, names, `Start it first. Live now: ${listed}.`),
  });
}
