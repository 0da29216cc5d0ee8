import {
  type AppProcess,
  abilityInfo,
  applicationInfo,
  type Component,
  type InfoObject,
  type InstalledApp,
} from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { type Api, bindApis, defineApi } from '@stagesim/sdk';
import { bundleBasics, permissionDetails } from './flagged-info.ts';

const WITH_ABILITIES = 0x1;
const WITH_REQUESTED_PERMISSION = 0x10;
/** This module gives a bare number as `err`: 0 on success, and this on failure. */
const FAILED = 1;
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

export function legacyBundle(process: AppProcess): ModuleExports {
  const { app: self, system } = process;
  const mayQueryOthers = QUERY_PERMISSIONS.some((permission) => self.permissions.holds(permission));
  const query = (describe: (app: InstalledApp, detail: unknown) => InfoObject | undefined): Api =>
    defineApi({
      ordering: 'services',
      noError: 'zero',
      callbackIsLast: true,
      run(bundleName, detail) {
        const app = self.account.find(String(bundleName));
        const info = app && (app === self || mayQueryOthers) ? describe(app, detail) : undefined;
        if (!info) throw FAILED;
        return info;
      },
    });
  return bindApis(process, 'bundle', {
    getApplicationInfo: query(legacyApplication),
    getBundleInfo: query((app, flags) => legacyBundleInfo(app, Number(flags), system.options.epoch)),
    getAbilityInfo: query((app, name) => {
      const component = app.abilities.find(({ manifest }) => manifest.name === name);
      return component && legacyAbility(component);
    }),
  });
}
