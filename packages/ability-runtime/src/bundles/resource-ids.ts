import { type ProjectModule, type ResourceType, resourcesOf } from '@stagesim/project';
import type { InstalledApp } from './installed-app.ts';

/** The id behind a manifest reference such as `$string:app_name`, or 0 if it has none. */
export function resourceId(app: InstalledApp, module: ProjectModule | undefined, reference: string): number {
  const [, type, name] = /^\$(\w+):(.+)$/.exec(reference) ?? [];
  if (!module || !type || !name) return 0;
  return resourcesOf(app.project, module).find(type as ResourceType, name)?.id ?? 0;
}
