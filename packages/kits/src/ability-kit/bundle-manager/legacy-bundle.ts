import {
  type AppProcess,
  abilityInfo,
  applicationInfo,
  type Component,
  type InfoObject,
  type InstalledApp,
} from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { deferAnswer } from '@stagesim/sdk';
import { callbackOf } from '../../system/support/calls.ts';
import { bundleBasics, permissionDetails } from './flagged-info.ts';

const WITH_ABILITIES = 0x1;
const WITH_REQUESTED_PERMISSION = 0x10;
/** This module answers with a bare number where newer ones give an error. */
const Outcome = { SUCCESS: 0, FAILED: 1 } as const;
const QUERY_PERMISSIONS = ['ohos.permission.GET_BUNDLE_INFO', 'ohos.permission.GET_BUNDLE_INFO_PRIVILEGED'];

function legacyApplication(app: InstalledApp): InfoObject {
  const info = applicationInfo(app);
  const entryDir = `${info.codePath}/${app.entryModule?.name}`;
  return { ...info, entryDir, supportedModes: 0, entityType: 'unspecified' };
}

function legacyAbility(component: Component): InfoObject {
  const info = abilityInfo(component);
  const applicationInfo = legacyApplication(component.app);
  return { ...info, applicationInfo, isVisible: info.exported, launchMode: info.launchType };
}

function legacyBundleInfo(app: InstalledApp, flags: number, installTime: number): InfoObject {
  const permissions = flags & WITH_REQUESTED_PERMISSION ? permissionDetails(app) : [];
  return {
    ...bundleBasics(app, installTime),
    appId: app.appId,
    uid: app.uid,
    appInfo: legacyApplication(app),
    entryModuleName: app.entryModule?.name ?? '',
    compatibleVersion: app.project.product.compatibleSdkVersion,
    abilityInfos: flags & WITH_ABILITIES ? app.abilities.map(legacyAbility) : [],
    reqPermissions: permissions.map(({ name }) => name),
    reqPermissionDetails: permissions,
  };
}

export const legacyBundle: PlatformModule<AppProcess> = ({ app: self, realm, system }) => {
  const mayQueryOthers = QUERY_PERMISSIONS.some((permission) => self.permissions.holds(permission));
  const query =
    (api: string, describe: (app: InstalledApp, detail: unknown) => InfoObject | undefined) =>
    (bundleName: unknown, ...rest: unknown[]): unknown => {
      const answer = deferAnswer(realm, api, callbackOf(realm, rest, Outcome.SUCCESS));
      const app = self.account.find(String(bundleName));
      const info = app && (app === self || mayQueryOthers) ? describe(app, rest[0]) : undefined;
      if (info) answer.resolve(info);
      else answer.reject(Outcome.FAILED);
      return answer.result;
    };
  return {
    default: {
      getApplicationInfo: query('getApplicationInfo', legacyApplication),
      getBundleInfo: query('getBundleInfo', (app, flags) =>
        legacyBundleInfo(app, Number(flags), system.options.epoch),
      ),
      getAbilityInfo: query('getAbilityInfo', (app, name) => {
        const component = app.abilities.find(({ manifest }) => manifest.name === name);
        return component && legacyAbility(component);
      }),
    },
  };
};
