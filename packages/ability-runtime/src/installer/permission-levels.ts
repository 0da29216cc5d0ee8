// Follows PermissionConstraintCheck::IsAclSatisfied in security_access_token.
import type { Diagnostic } from '@stagesim/events';
import { manifestNodeOf } from '@stagesim/project';
import type { InstallCandidate } from '../bundles/installed-app.ts';
import { permissionDefinition } from '../bundles/permission-definitions.ts';

const LEVELS = ['normal', 'system_basic', 'system_core'];

/** One diagnostic for each requested permission that makes a device refuse to install the app. */
export function permissionLevelDiagnostics({
  project,
  signing,
  isSystemApp,
}: InstallCandidate): Diagnostic[] {
  if (isSystemApp) return [];
  const appLevel = signing?.apl ?? 'normal';
  const warned = new Set<string>();
  return project.modules.flatMap((module) =>
    module.requestPermissions.flatMap((name): Diagnostic | [] => {
      const { level = 'normal', isAllowableByAcl, isRestricted } = permissionDefinition(name) ?? {};
      if (LEVELS.indexOf(level) <= LEVELS.indexOf(appLevel) || warned.has(name)) return [];
      if (isAllowableByAcl && signing?.allowedAcls.includes(name)) return [];
      warned.add(name);
      const condition = isAllowableByAcl ? ' unless its signing profile allows the permission' : '';
      // Teams often keep the signing profile out of their repository, and theirs may allow this permission.
      const mayBeAllowed = isAllowableByAcl && !isRestricted && !signing;
      return {
        severity: mayBeAllowed ? 'info' : 'warning',
        code: 'PERMISSION_ABOVE_LEVEL',
        ...manifestNodeOf(module).get('requestPermissions').named(name).at,
        message: `${name} is for ${level} apps, and this one is ${appLevel}. A device refuses to install it${condition}.`,
        remedy: isAllowableByAcl
          ? 'Sign the app with a profile that lists the permission under allowed-acls, or do not request it.'
          : 'Do not request it. To try the app as a system app, install it with systemApp: true (--system).',
      };
    }),
  );
}
