import type { ExtensionManifest } from '@stagesim/project';
import type { BundleManager } from '../bundles/bundle-manager.ts';
import type { Component } from '../bundles/installed-app.ts';
import { abilityError } from '../errors.ts';
import { unknownTarget } from '../system/resolution.ts';
import { type AppCaller, asAppCaller } from '../system/sender.ts';
import { StartRefusal, type StartRequest } from '../system/start-request.ts';
import {
  checkExported,
  checkTargetPermissions,
  SYSTEM_APP_REMEDY,
  wrongType,
} from '../system/start-rules.ts';
import type { Want } from '../want/want.ts';

export type Extension = Component<ExtensionManifest>;

export type ServiceType = 'service' | 'appService';

const SUPPORT_APP_SERVICE = 'ohos.permission.SUPPORT_APP_SERVICE_EXTENSION';

export function resolveService(bundles: BundleManager, want: Want, type: ServiceType): Extension {
  const bySkill = (): Extension | undefined =>
    bundles.judgeSkills(want, (app) => app.extensions).find(({ mismatch }) => !mismatch)?.component;
  const target = want.abilityName === '' ? bySkill() : bundles.findExtension(want);
  if (!target && !bundles.findAbility(want)) throw unknownTarget(bundles, want);
  if (target?.manifest.type !== type)
    throw wrongType(`${want.abilityName} is not an extension of type ${type}.`);
  return target;
}

/** A device would not have installed it at all. */
export function checkServiceOwner({ app, manifest }: Extension): void {
  if (app.isSystemApp) return;
  const cause = `${manifest.name} is a ServiceExtensionAbility, which only a system app may have.`;
  throw new StartRefusal(abilityError('noSuchAbility'), cause, SYSTEM_APP_REMEDY);
}

/** The background rule is skipped for a service. */
export function checkServiceAccess(caller: AppCaller | undefined, target: Extension): void {
  checkServiceOwner(target);
  if (!caller) return;
  checkTargetPermissions(caller, target);
  checkExported(caller, target);
}

/** For a `startAbility` whose Want turns out to name an extension. */
export function checkServiceStart(request: StartRequest, target: Extension): void {
  const caller = asAppCaller(request.caller);
  const { name, type } = target.manifest;
  if (caller) checkTargetPermissions(caller, target);
  if (type !== 'service' || caller?.component.app.isSystemApp === false) {
    throw wrongType(`${name} is an extension of type ${type}, not a UIAbility.`);
  }
  checkServiceAccess(caller, target);
}

export interface AppServiceUse {
  readonly isSupported: boolean;
  readonly isRunning: boolean;
  readonly isConnect: boolean;
}

export function checkAppServiceAccess(caller: AppCaller, target: Extension, use: AppServiceUse): void {
  const { app, manifest } = target;
  checkExported(caller, target);
  if (!use.isSupported) {
    const cause = 'Only a 2-in-1 device runs an AppServiceExtensionAbility.';
    throw new StartRefusal(
      abilityError('notSupported'),
      cause,
      'Create the device with appServices: true (--app-services).',
    );
  }
  const allowList = manifest.raw.appIdentifierAllowList;
  const client = caller.component.app;
  const isAllowed = client === app || (Array.isArray(allowList) && allowList.includes(client.appIdentifier));
  if (!isAllowed && !(use.isRunning && use.isConnect)) {
    throw new StartRefusal(
      abilityError(use.isConnect ? 'serviceNotStarted' : 'notOnAllowList'),
      `${client.bundleName} may not start ${manifest.name}.`,
      `Add "${client.appIdentifier}" to its appIdentifierAllowList.`,
    );
  }
  if (!app.permissions.declares(SUPPORT_APP_SERVICE))
    throw wrongType(`${app.bundleName} does not request ${SUPPORT_APP_SERVICE}.`);
}
