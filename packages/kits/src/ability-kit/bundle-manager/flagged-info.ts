import {
  type AppProcess,
  applicationInfo,
  hapModuleInfo,
  type InfoObject,
  type InstalledApp,
} from '@stagesim/ability-runtime';
import { isRecord } from '@stagesim/kernel';
import type { ProjectModule } from '@stagesim/project';
import { enumOf } from '@stagesim/sdk';

const MODULE = '@ohos.bundle.bundleManager';

/** Tests the SDK's flags by the end of their names, such as `METADATA`. */
type HasFlag = (name: string) => boolean;

const GRANTED = 0;
const DENIED = -1;
const FINGERPRINT_DIGITS = 64;

export function flagTest(enumName: string, prefix: string, flags: number): HasFlag {
  return (name) => (flags & Number(enumOf(MODULE, enumName)[`${prefix}_WITH_${name}`] ?? 0)) !== 0;
}

export function flaggedApplication(app: InstalledApp, has: HasFlag): InfoObject {
  return {
    ...applicationInfo(app),
    ...(!has('METADATA') && { metadata: {}, metadataArray: [] }),
    ...(has('PERMISSION') && {
      permissions: [...new Set(app.project.modules.flatMap((module) => module.requestPermissions))],
    }),
  };
}

function flaggedModule(app: InstalledApp, module: ProjectModule, has: HasFlag): InfoObject {
  const info = hapModuleInfo(app, module);
  const withoutMetadata = !has('METADATA') && { metadata: [] };
  const components = (list: unknown): InfoObject[] =>
    (list as InfoObject[]).map((component) => ({
      ...component,
      ...withoutMetadata,
      ...(!has('SKILL') && { skills: [] }),
      // A BundleInfo gives the application's info only once, as `appInfo`.
      applicationInfo: null,
    }));
  return {
    ...info,
    ...withoutMetadata,
    ...(!has('ROUTER_MAP') && { routerMap: [] }),
    abilitiesInfo: has('ABILITY') ? components(info.abilitiesInfo) : [],
    extensionAbilitiesInfo: has('EXTENSION_ABILITY') ? components(info.extensionAbilitiesInfo) : [],
  };
}

export function permissionDetails({ project }: InstalledApp): InfoObject[] {
  return project.modules.flatMap(({ name: moduleName, raw }) => {
    const requests: unknown[] = Array.isArray(raw.requestPermissions) ? raw.requestPermissions : [];
    return requests.filter(isRecord).map(({ name, reason = '', usedScene }) => ({
      name,
      moduleName,
      reason,
      reasonId: 0,
      usedScene: { abilities: [], when: '', ...(isRecord(usedScene) && usedScene) },
    }));
  });
}

/**
 * The fields of a `BundleInfo` that are there whatever the flags. `installTime` is in milliseconds since
 * 1970.
 */
export function bundleBasics({ bundleName, project }: InstalledApp, installTime: number): InfoObject {
  const { vendor, versionCode, versionName, raw } = project.app;
  return {
    name: bundleName,
    vendor,
    versionCode,
    versionName,
    minCompatibleVersionCode: raw.minCompatibleVersionCode ?? versionCode,
    targetVersion: project.product.targetSdkVersion,
    installTime,
    updateTime: installTime,
  };
}

export function bundleInfo({ system }: AppProcess, app: InstalledApp, flags: number): InfoObject {
  const installTime = system.options.epoch;
  const has = flagTest('BundleFlag', 'GET_BUNDLE_INFO', flags);
  const modules = has('HAP_MODULE') ? app.modules.map((module) => flaggedModule(app, module, has)) : [];
  const permissions = has('REQUESTED_PERMISSION') ? permissionDetails(app) : [];
  const { appId, appIdentifier } = app;
  const fingerprint = appIdentifier.padStart(FINGERPRINT_DIGITS, '0');
  return {
    ...bundleBasics(app, installTime),
    firstInstallTime: installTime,
    appIndex: 0,
    appInfo: has('APPLICATION') ? flaggedApplication(app, has) : null,
    hapModulesInfo: modules,
    routerMap: modules.flatMap(({ routerMap }) => routerMap),
    reqPermissionDetails: permissions,
    permissionGrantStates: permissions.map(({ name }) =>
      app.permissions.holds(String(name)) ? GRANTED : DENIED,
    ),
    signatureInfo: has('SIGNATURE_INFO') ? { appId, fingerprint, appIdentifier } : null,
  };
}
