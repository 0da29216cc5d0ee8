import type { AppProcess } from '@stagesim/ability-runtime';
import { BusinessError } from '@stagesim/kernel';

/** For a permission that the installer grants to every app that asks for it. */
export function requirePermission({ app, realm }: AppProcess, permission: string, api: string): void {
  if (app.requestsPermission(permission)) return;
  realm.diagnose({
    severity: 'warning',
    code: 'PERMISSION_NOT_REQUESTED',
    message: `${api} fails with 201, because ${app.bundleName} does not request ${permission}.`,
    remedy: `Add { "name": "${permission}" } to requestPermissions in module.json5.`,
  });
  throw new BusinessError(201, 'Permission denied.');
}

export function requireSystemApp({ app }: AppProcess): void {
  if (!app.isSystemApp) throw new BusinessError(202, 'Permission denied. Non-system APP calling system API.');
}
