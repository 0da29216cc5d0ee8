import { isRecord } from '@stagesim/kernel';
import { type AsyncResult, BusinessError } from '@stagesim/sdk';
import type { AppRequest } from '../app/start-calls.ts';
import { Permission } from '../bundles/app-permissions.ts';
import type { Component } from '../bundles/installed-app.ts';
import { LaunchReason, refusingAs, StartRefusal } from '../interfaces/requests.ts';
import type { AppCaller } from '../interfaces/senders.ts';
import type { AppProcess } from '../joined/types.ts';
import { Binder } from '../rpc/binder.ts';
import type { AbilityManagerService } from '../system/ability-manager-service.ts';
import type { AbilityRecord } from '../system/ability-record.ts';
import { checkRemoteAccess, findPeer, isRemote, type Resolved } from '../system/remote-rules.ts';
import { unknownTarget } from '../system/resolution.ts';
import {
  checkExported,
  checkForeground,
  checkSender,
  targetAccount,
  wrongType,
} from '../system/start-rules.ts';
import { traced } from '../system/traced-request.ts';
import { abilityError, SYSTEM_APP_REMEDY } from '../values/errors.ts';
import { Caller } from './caller.ts';

const TO_FOREGROUND = 'ohos.aafwk.param.callAbilityToForeground';

const CALLEE_DESCRIPTOR = 'rpc.application.callee';
const NO_PERMISSION = 'Internal error. The caller does not have permission to call the target ability.';
const noPermission = (): BusinessError => new BusinessError(16000050, NO_PERMISSION);

/** The SDK lists 201 and 16000004, but a device reports all of these as 16000050. */
function checkLocalCall(caller: AppCaller, target: Component): void {
  const { app } = caller.component;
  if (app === target.app) {
    const cause = 'On one device a call must go to another app.';
    throw new StartRefusal(noPermission(), cause, 'Use eventHub or emitter within an app.');
  }
  if (!app.permissions.holds(Permission.backgroundCommunication)) {
    const cause = `A call needs ${Permission.backgroundCommunication}, which only a system app can hold.`;
    throw new StartRefusal(noPermission(), cause, SYSTEM_APP_REMEDY);
  }
  refusingAs(noPermission(), () => checkExported(caller, target));
  refusingAs(noPermission(), () => checkForeground(caller));
}

function checkRemoteCall(request: AppRequest, target: Component): void {
  const { app } = request.caller.component;
  if (app.bundleName !== target.app.bundleName) {
    const cause = 'Across devices a call must go to the same app.';
    throw new StartRefusal(noPermission(), cause, "Call the app's own bundle.");
  }
  if (app.apiLevel >= 11 && !app.permissions.holds(Permission.distributedDataSync)) {
    const cause = `A call across devices needs ${Permission.distributedDataSync}.`;
    throw new StartRefusal('permissionDenied', cause, 'Ask for it with requestPermissionsFromUser.');
  }
  checkRemoteAccess(request, target);
}

/** Gives the target with the device that has it. Throws a `StartRefusal`. */
function checkCall(system: AbilityManagerService, request: AppRequest): Resolved<Component> {
  const { want, caller } = request;
  checkSender(request);
  if (want.bundleName === '' || want.abilityName === '') {
    throw new StartRefusal('internal', 'A call cannot be implicit.', 'Set bundleName and abilityName.');
  }
  const host = isRemote(system, want) ? findPeer(system, want) : system;
  const bundles = host === system ? targetAccount(system, request) : host.bundles;
  const target = bundles.findAbility(want);
  if (!target && !bundles.findExtension(want)) throw unknownTarget(bundles, want);
  if (!target || target.manifest.launchType === 'specified') {
    throw wrongType(`${want.abilityName} is an extension or a specified ability, and cannot be called.`);
  }
  if (host === system) checkLocalCall(caller, target);
  else checkRemoteCall(request, target);
  return { host, target };
}

/**
 * Starts the target, by default with no window, and resolves with a Caller once it is in the foreground or
 * background.
 */
export function startByCall(client: AppProcess, request: AppRequest, pending: AsyncResult): void {
  const { host, target } = traced(client.system, request, () => checkCall(client.system, request));
  const staysInBackground = request.want.parameters[TO_FOREGROUND] !== true;
  const special = { launchReason: LaunchReason.CALL, staysInBackground };
  const connect = (record: AbilityRecord, isAlive: boolean): void => {
    const callee = record.thread?.callbacks.instance?.callee;
    if (!isAlive || !record.process || !isRecord(callee)) pending.reject(abilityError('internal'));
    else pending.resolve(new Caller(client, new Binder(record.process, callee, CALLEE_DESCRIPTOR), record));
  };
  host.starter.startChecked({ ...request, special }, target, {}, (record) =>
    record.whenSettled((isAlive) => connect(record, isAlive)),
  );
}
