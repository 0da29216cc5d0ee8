import { type AccessChecks, BusinessError } from '@stagesim/sdk';
import type { AppProcess } from './app-process.ts';
import { explainedError } from './explained-errors.ts';

/** The checks of a permission and of a system app that every platform API shares. */
export function accessChecksOf(process: AppProcess): AccessChecks {
  return {
    requirePermission(permission, api, message = 'Permission denied.'): void {
      const { permissions, bundleName } = process.app;
      if (permissions.holds(permission)) return;
      throw explainedError(process, new BusinessError(201, message), {
        code: 'PERMISSION_MISSING',
        message: `${api} fails with 201, because ${bundleName} does not hold ${permission}.`,
        remedy: `Add { "name": "${permission}" } to requestPermissions in module.json5. Some permissions are for system apps only.`,
      });
    },
    requireSystemApp(message = 'Permission denied. Non-system APP calling system API.'): void {
      if (!process.app.isSystemApp) throw new BusinessError(202, message);
    },
  };
}
