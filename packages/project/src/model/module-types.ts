import type { ProjectModule } from './project.ts';

/** Whether the module is built into a HAP. */
export function isHap({ type }: Pick<ProjectModule, 'type'>): boolean {
  return type === 'entry' || type === 'feature';
}

/** Whether the module is a HAR or an HSP. */
export function isLibrary({ type }: Pick<ProjectModule, 'type'>): boolean {
  return type === 'har' || type === 'shared';
}
