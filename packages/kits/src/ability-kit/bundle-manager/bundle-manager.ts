import { type AppProcess, type InstalledApp, readWant } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { BusinessError } from '@stagesim/sdk';
import { asyncCalls, inEveryForm, numberArg, stringArg } from '../../system/support/calls.ts';
import { requirePermission, requireSystemApp } from '../../system/support/permissions.ts';
import { bundleInfo, flaggedApplication, flagTest } from './flagged-info.ts';
import { profilesOf } from './profiles.ts';

const PRIVILEGED = 'ohos.permission.GET_BUNDLE_INFO_PRIVILEGED';

function findApp(process: AppProcess, bundleName: unknown, api: string): InstalledApp {
  if (stringArg(bundleName) === process.app.bundleName) return process.app;
  requirePermission(process, PRIVILEGED, api);
  const app = process.app.account.find(stringArg(bundleName));
  if (!app) throw new BusinessError(17700001, 'The specified bundleName is not found.');
  return app;
}

function canOpenLink({ app }: AppProcess, link: string): boolean {
  const scheme = /^([^:]+):\/\//.exec(link)?.[1];
  if (scheme === undefined) throw new BusinessError(17700055, 'The specified link is invalid.');
  const declared = app.entryModule?.raw.querySchemes;
  if (!Array.isArray(declared) || !declared.includes(scheme)) {
    throw new BusinessError(17700056, 'The scheme of the specified link is not in the querySchemes.');
  }
  const verdicts = app.account.judgeSkills(readWant({ uri: link }), ({ abilities }) => abilities);
  return verdicts.some(({ mismatch }) => !mismatch);
}

export const bundleManager: PlatformModule<AppProcess> = (process) => {
  const { app, realm } = process;
  const operations = inEveryForm(asyncCalls(realm, null), {
    getBundleInfoForSelf: (flags) => bundleInfo(process, app, numberArg(flags)),
    getBundleInfo: (name, flags) =>
      bundleInfo(process, findApp(process, name, 'getBundleInfo'), numberArg(flags)),
    getApplicationInfo: (name, flags) => {
      requireSystemApp(process);
      const has = flagTest('ApplicationFlag', 'GET_APPLICATION_INFO', numberArg(flags));
      return flaggedApplication(findApp(process, name, 'getApplicationInfo'), has);
    },
    getBundleNameByUid: (uid) => {
      const owner = app.account.apps.find((candidate) => candidate.uid === numberArg(uid));
      if (owner !== app) requirePermission(process, PRIVILEGED, 'getBundleNameByUid');
      if (!owner) throw new BusinessError(17700021, 'The uid is not found.');
      return owner.bundleName;
    },
    getProfileByAbility: (...args) => profilesOf(app, 'abilities', args),
    getProfileByExtensionAbility: (...args) => profilesOf(app, 'extensionAbilities', args),
  });
  return {
    default: { ...operations, canOpenLink: (link: unknown) => canOpenLink(process, stringArg(link)) },
  };
};
