import type { ComponentManifest, Skill } from '@stagesim/project';
import { Permission } from '../bundles/app-permissions.ts';
import type { BundleManager } from '../bundles/bundle-manager.ts';
import { supportedWindowModes } from '../bundles/info-objects.ts';
import type { Component } from '../bundles/installed-app.ts';
import { type AppCaller, asAppCaller } from '../interfaces/senders.ts';
import { StartRefusal, type StartRequest } from '../interfaces/start-request.ts';
import { SYSTEM_APP_REMEDY } from '../values/errors.ts';
import type { AbilityManagerService } from './ability-manager-service.ts';

export const CONTINUATION_FLAG = 0x8;
const PREPARE_CONTINUATION_FLAG = 0x1000;

function checkFlag({ want }: StartRequest, flag: number): void {
  if (!(want.flags & flag)) return;
  const cause = 'Only the system may set a continuation flag.';
  throw new StartRefusal('continuationFlag', cause, 'Take the flag out of want.flags.');
}

export function checkSystemApp({ component }: AppCaller, what: string): void {
  if (component.app.isSystemApp) return;
  throw new StartRefusal('notSystemApp', `${what} is for system apps only.`, SYSTEM_APP_REMEDY);
}

const MAX_CLONE_INDEX = 1000;

/** A phone has one instance of each app, and here no app has a clone. */
function checkInstanceKeys({ want: { parameters } }: StartRequest): void {
  const cloneIndex = parameters['ohos.extra.param.key.appCloneIndex'] ?? 0;
  if (typeof cloneIndex === 'number' && cloneIndex !== 0) {
    const isValid = cloneIndex > 0 && cloneIndex <= MAX_CLONE_INDEX;
    const cause = `The target has no clone with the index ${cloneIndex}.`;
    throw new StartRefusal(isValid ? 'noSuchAbility' : 'badCloneIndex', cause, 'Leave out appCloneIndex.');
  }
  if (
    parameters['ohos.extra.param.key.appInstance'] ||
    parameters['ohos.extra.param.key.createAppInstance']
  ) {
    const cause = 'Only a 2-in-1 device runs several instances of an app.';
    throw new StartRefusal('noMultiInstance', cause, 'Leave out the instance key.');
  }
}

/** The checks that come before the Want is resolved, in the device's order. */
export function checkSender(request: StartRequest): void {
  const caller = asAppCaller(request.caller);
  if (!caller) return;
  const { app } = caller.component;
  const { accountId } = request;
  if (accountId !== undefined) checkSystemApp(caller, 'Naming an account');
  checkFlag(request, CONTINUATION_FLAG);
  const isOtherAccount = accountId !== undefined && accountId !== app.account.accountId;
  if (isOtherAccount && !app.permissions.holds(Permission.acrossAccounts)) {
    const cause = `${app.bundleName} may not act for account ${accountId}.`;
    throw new StartRefusal('permissionDenied', cause, `Request ${Permission.acrossAccounts}.`);
  }
  if (caller.isGone) {
    const cause = `This instance of ${caller.name} has been destroyed.`;
    throw new StartRefusal('callerReleased', cause, 'Use the context of a live ability.');
  }
  checkInstanceKeys(request);
  checkFlag(request, PREPARE_CONTINUATION_FLAG);
}

/** The apps of the account that the request is for. */
export function targetAccount(
  { accounts }: AbilityManagerService,
  { caller, accountId }: StartRequest,
): BundleManager {
  const wanted =
    accountId ?? asAppCaller(caller)?.component.app.account.accountId ?? accounts.foreground.accountId;
  if (wanted === accounts.foreground.accountId) return accounts.foreground;
  const cause = `Account ${wanted} is not in the foreground.`;
  throw new StartRefusal('crossUser', cause, 'Switch to it first, with device.switchAccount.');
}

/** Judged on the calling ability alone, and its own app is not exempt. */
export function checkForeground(caller: AppCaller): void {
  if (caller.countsAsForeground || caller.component.app.permissions.holds(Permission.startFromBackground))
    return;
  throw new StartRefusal(
    'permissionDenied',
    `${caller.name} is not in the foreground.`,
    `Start abilities from the one in the foreground. Only a system app can hold ${Permission.startFromBackground}.`,
  );
}

function isSameApp(caller: AppCaller, target: Component<ComponentManifest>): boolean {
  return caller.component.app.bundleName === target.app.bundleName;
}

export function checkTargetPermissions(
  caller: AppCaller,
  target: Component<ComponentManifest>,
  skill?: Skill,
): void {
  if (isSameApp(caller, target)) return;
  const { permissions, bundleName } = caller.component.app;
  const ofAbility = permissions.holds(Permission.startInvisible) ? [] : target.manifest.permissions;
  const lacking = [...ofAbility, ...(skill?.permissions ?? [])].find((name) => !permissions.holds(name));
  if (!lacking) return;
  const cause = `${target.manifest.name} requires ${lacking}, which ${bundleName} does not hold.`;
  const remedy = 'List it under requestPermissions, and ask the user for it if it needs consent.';
  throw new StartRefusal('lacksTargetPermission', cause, remedy);
}

export function checkExported(caller: AppCaller, target: Component<ComponentManifest>): void {
  if (target.manifest.exported || isSameApp(caller, target)) return;
  if (caller.component.app.permissions.holds(Permission.startInvisible)) return;
  const cause = `${target.manifest.name} of ${target.app.bundleName} is not exported.`;
  throw new StartRefusal('invisible', cause, 'Set "exported": true in its module.json5.');
}

export function wrongType(cause: string): StartRefusal {
  return new StartRefusal('wrongAbilityType', cause, "Use the API made for the target's type.");
}

/** By `WindowMode`, the manifest's word for it. */
const WINDOW_MODES = new Map([
  [1, 'fullscreen'],
  [100, 'split'],
  [101, 'split'],
  [102, 'floating'],
]);

export function checkWindowMode({ options }: StartRequest, { manifest }: Component): void {
  const mode = options?.windowMode;
  if (!mode || supportedWindowModes(manifest).includes(WINDOW_MODES.get(mode) ?? '')) return;
  const cause = `${manifest.name} does not support the window mode ${mode}.`;
  throw new StartRefusal('internal', cause, 'Pass a WindowMode that its supportWindowMode lists.');
}
