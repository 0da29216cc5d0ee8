import type { Extension } from '../bundles/installed-app.ts';
import { StartRefusal } from '../interfaces/requests.ts';
import type { AppCaller } from '../interfaces/senders.ts';
import type { ExtensionType } from '../joined/types.ts';
import type { ExtensionUse } from '../system/extension-rules.ts';
import { checkExported, wrongType } from '../system/start-rules.ts';
import { serviceClass } from './service.ts';

const APP_SERVICE_EXTENSION_CONTEXT = 4;
const SUPPORT_APP_SERVICE = 'ohos.permission.SUPPORT_APP_SERVICE_EXTENSION';

/** An app that is not on the allow list may still connect while the service is running. */
// Follows CheckCallAppServiceExtensionPermission in ability_ability_runtime, ability_manager_service.cpp.
function checkAccess(caller: AppCaller, target: Extension, use: ExtensionUse): void {
  const { app, manifest } = target;
  checkExported(caller, target);
  if (!use.options.appServices) {
    const cause = 'Only a 2-in-1 device runs an AppServiceExtensionAbility.';
    const remedy = 'Create the device with appServices: true (--app-services).';
    throw new StartRefusal('notSupported', cause, remedy);
  }
  const isConnect = use.verb === 'connect';
  const allowList = manifest.raw.appIdentifierAllowList;
  const client = caller.component.app;
  const isAllowed = client === app || (Array.isArray(allowList) && allowList.includes(client.appIdentifier));
  if (!isAllowed && !(use.isRunning && isConnect)) {
    const cause = `${client.bundleName} may not start ${manifest.name}.`;
    const remedy = `Add "${client.appIdentifier}" to its appIdentifierAllowList.`;
    throw new StartRefusal(isConnect ? 'serviceNotStarted' : 'notOnAllowList', cause, remedy);
  }
  if (!app.permissions.declares(SUPPORT_APP_SERVICE))
    throw wrongType(`${app.bundleName} does not request ${SUPPORT_APP_SERVICE}.`);
}

/** The service that an ordinary app may have, on a 2-in-1. */
export const appService: ExtensionType = {
  ...serviceClass(APP_SERVICE_EXTENSION_CONTEXT),
  module: '@ohos.app.ability.AppServiceExtensionAbility',
  hasOwnProcess: true,
  countsAsForeground: true,
  startsLikeAbility: false,
  checkAccess,
};
