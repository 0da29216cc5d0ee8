import type { Component } from '../bundles/installed-app.ts';
import { type Want, withParameters } from '../want/want.ts';
import { AbilityRecord } from './ability-record.ts';
import type { StartRequest } from './start-request.ts';

const PARAM = 'ohos.aafwk.param.';

export const CALLER_TOKEN = `${PARAM}callerToken`;

function identityOf(caller: StartRequest['caller']): Record<string, string | number | undefined> {
  const app = caller instanceof AbilityRecord ? caller.component.app : undefined;
  const who =
    caller instanceof AbilityRecord
      ? {
          bundleName: caller.component.app.bundleName,
          abilityName: caller.name,
          nativeName: undefined,
          pid: caller.process?.pid,
          uid: caller.component.app.uid,
          token: caller.component.app.accessTokenId,
        }
      : caller;
  return {
    [`${PARAM}callerBundleName`]: who.bundleName,
    [`${PARAM}callerAbilityName`]: who.abilityName,
    [`${PARAM}callerNativeName`]: who.nativeName,
    [`${PARAM}callerAppId`]: app?.appId ?? '',
    [`${PARAM}callerAppIdentifier`]: app?.appIdentifier ?? '',
    [`${PARAM}callerPid`]: who.pid,
    [`${PARAM}callerUid`]: who.uid,
    [CALLER_TOKEN]: who.token,
    'ohos.param.callerAppCloneIndex': 0,
  };
}

/** The Want as its target gets it: addressed in full, with what the system adds or overwrites. */
export function addressWant(
  { want, caller, result }: StartRequest,
  { app, module, manifest }: Component,
): Want {
  const addressed = {
    ...want,
    bundleName: app.bundleName,
    moduleName: module.name,
    abilityName: manifest.name,
  };
  return withParameters(addressed, {
    ...identityOf(caller),
    'component.startup.newRules': true,
    debugApp: false,
    moduleName: module.name,
    'ohos.extra.param.key.appCloneIndex': 0,
    [`${PARAM}displayId`]: 0,
    [`${PARAM}startAbilityForResult`]: result ? true : undefined,
    'ohos.extra.param.key.callerRequestCode': result?.requestCode,
  });
}
