import type { AppProcess } from '@stagesim/ability-runtime';
import { explainedError } from '@stagesim/ability-runtime';
import { BusinessError } from '@stagesim/sdk';

export function requirePermission(process: AppProcess, permission: string, api: string): void {
  const { app } = process;
  if (app.permissions.holds(permission)) return;
  throw explainedError(process, new BusinessError(201, 'Permission denied.'), {
    code: 'PERMISSION_MISSING',
    message: `${api} fails with 201, because ${app.bundleName} does not hold ${permission}.`,
    remedy: `Add { "name": "${permission}" } to requestPermissions in module.json5. Some permissions are for system apps only.`,
  });
}

export function requireSystemApp({ app }: AppProcess): void {
  if (!app.isSystemApp) throw new BusinessError(202, 'Permission denied. Non-system APP calling system API.');
}
