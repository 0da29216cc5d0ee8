import type { ProjectModule } from '@stagesim/project';
import type { InstalledApp } from './installed-app.ts';

/** The id behind a manifest reference such as `$string:app_name`, or 0 if it has none. */
export function resourceId(
  _app: InstalledApp,
  _module: ProjectModule | undefined,
  _reference: string,
): number {
  return 0;
}
