import { readFileSync } from 'node:fs';

/** What the platform says of one permission. */
export interface PermissionDefinition {
  readonly grantMode: 'system_grant' | 'user_grant' | 'manual_settings';
  /** Only a system app, or one whose signing profile allows it, can hold the permission. */
  readonly isRestricted: boolean;
  /** The lowest ability privilege level that may request it: `normal`, `system_basic` or `system_core`. */
  readonly level: string;
  /** Whether a signing profile can allow it to an app below that level. */
  readonly isAllowableByAcl: boolean;
}

const PREFIX = 'ohos.permission.';

let cached: Map<string, PermissionDefinition> | undefined;

function readDefinitions(): Map<string, PermissionDefinition> {
  const table = readFileSync(new URL('./assets/permissions.generated.txt', import.meta.url), 'utf8');
  const definitions = new Map<string, PermissionDefinition>();
  for (const line of table.trim().split('\n')) {
    const [name, mode, audience, level = 'normal', acl] = line.split(' ');
    const grantMode = mode as PermissionDefinition['grantMode'];
    const [isRestricted, isAllowableByAcl] = [audience === 'system', acl === 'acl'];
    definitions.set(PREFIX + name, { grantMode, isRestricted, level, isAllowableByAcl });
  }
  return definitions;
}

/** `undefined` for a name that the platform does not have. The table is read on first use. */
export function permissionDefinition(name: string): PermissionDefinition | undefined {
  cached ??= readDefinitions();
  return cached.get(name);
}
