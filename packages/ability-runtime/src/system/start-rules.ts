import { nearestName } from '@stagesim/kernel';
import type { BundleManager } from '../bundles/bundle-manager.ts';
import type { Component } from '../bundles/installed-app.ts';
import { abilityError } from '../errors.ts';
import type { Want } from '../want/want.ts';
import { AbilityRecord } from './ability-record.ts';
import { StartRefusal, type StartRequest } from './start-request.ts';

const CONTINUATION_FLAGS = 0x8 | 0x1000;
const START_INVISIBLE = 'ohos.permission.START_INVISIBLE_ABILITY';
const START_FROM_BACKGROUND = 'ohos.permission.START_ABILITIES_FROM_BACKGROUND';

function checkCaller(caller: AbilityRecord, want: Want): void {
  if (want.flags & CONTINUATION_FLAGS) {
    const cause = 'Only the system may set a continuation flag.';
    throw new StartRefusal(abilityError('continuationFlag'), cause, 'Take the flag out of want.flags.');
  }
  if (caller.state === 'destroyed') {
    const cause = `This instance of ${caller.name} has been destroyed.`;
    throw new StartRefusal(abilityError('callerReleased'), cause, 'Use the context of a live ability.');
  }
}

/** Judged on the calling ability alone, and its own app is not exempt. */
function checkForeground(caller: AbilityRecord): void {
  if (caller.isShown || caller.component.app.holdsSystemPermission(START_FROM_BACKGROUND)) return;
  throw new StartRefusal(
    abilityError('permissionDenied'),
    `${caller.name} is not in the foreground.`,
    `Start abilities from the one in the foreground. Only a system app can hold ${START_FROM_BACKGROUND}.`,
  );
}

function checkAccess(caller: AbilityRecord, { app, manifest }: Component): void {
  const callerApp = caller.component.app;
  if (callerApp === app || callerApp.holdsSystemPermission(START_INVISIBLE)) return;
  const lacking = manifest.permissions.find((name) => !callerApp.requestsPermission(name));
  if (lacking) {
    const cause = `${manifest.name} requires ${lacking}, which ${callerApp.bundleName} does not hold.`;
    throw new StartRefusal(abilityError('lacksTargetPermission'), cause, 'Add it to requestPermissions.');
  }
  if (!manifest.exported) {
    const cause = `${manifest.name} of ${app.bundleName} is not exported.`;
    throw new StartRefusal(abilityError('invisible'), cause, 'Set "exported": true in its module.json5.');
  }
}

function explainMiss(bundles: BundleManager, want: Want): [cause: string, remedy: string] {
  if (want.bundleName === '') {
    return [
      `The Want names ${want.abilityName} but no bundle.`,
      "Set bundleName, even for the caller's own app.",
    ];
  }
  const app = bundles.find(want.bundleName);
  if (!app) {
    const installed = bundles.apps.map(({ bundleName }) => bundleName).join(', ') || 'none';
    return [`No app named ${want.bundleName} is installed.`, `Install it too. Installed apps: ${installed}.`];
  }
  const names = app.abilities.map(({ manifest }) => manifest.name);
  if (names.includes(want.abilityName)) {
    return [
      `Module ${want.moduleName} has no ability named ${want.abilityName}.`,
      'Correct moduleName, or leave it out.',
    ];
  }
  const near = nearestName(want.abilityName, names);
  const remedy = near ? `Did you mean ${near}?` : `Use one of: ${names.join(', ')}.`;
  return [`${want.bundleName} has no ability named ${want.abilityName}.`, remedy];
}

function resolveExplicit(bundles: BundleManager, want: Want): Component {
  const ability = bundles.findAbility(want);
  if (ability) return ability;
  if (bundles.findExtension(want)) {
    const cause = `${want.abilityName} is an extension, not a UIAbility.`;
    throw new StartRefusal(
      abilityError('wrongAbilityType'),
      cause,
      "Use the API made for the extension's type.",
    );
  }
  throw new StartRefusal(abilityError('noSuchAbility'), ...explainMiss(bundles, want));
}

function resolveImplicit(bundles: BundleManager, want: Want): Component[] {
  const matches = bundles.matchAbilities(want);
  if (matches.length > 0) return matches;
  throw new StartRefusal(
    abilityError('noMatch'),
    'The Want has no abilityName, and no skill of an installed ability matches it.',
    'Name the ability, or declare a skill with its action, entities, uri and type.',
  );
}

/** Applies the device's checks in its order, and gives the abilities that the Want may mean. */
export function resolveStart(bundles: BundleManager, { want, caller }: StartRequest): Component[] {
  const ability = caller instanceof AbilityRecord ? caller : undefined;
  const isImplicit = want.abilityName === '';
  if (ability) checkCaller(ability, want);
  if (ability && isImplicit) checkForeground(ability);
  const targets = isImplicit ? resolveImplicit(bundles, want) : [resolveExplicit(bundles, want)];
  if (ability && targets.length === 1) {
    checkAccess(ability, targets[0] as Component);
    checkForeground(ability);
  }
  return targets;
}
