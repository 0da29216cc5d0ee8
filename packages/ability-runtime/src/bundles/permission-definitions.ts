import { readFileSync } from 'node:fs';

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

let definitions: Map<string, PermissionDefinition> | undefined;

function readDefinitions(): Map<string, PermissionDefinition> {
  // The path is relative to the bundle. The build copies `src/assets` there.
  const table = readFileSync(new URL('./assets/permissions.generated.txt', import.meta.url), 'utf8');
  const rows = table
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  return new Map(
    rows.map(([name, grantMode, audience, level = 'normal', acl]) => [
      PREFIX + name,
      {
        grantMode: grantMode as PermissionDefinition['grantMode'],
        isRestricted: audience === 'system',
        level,
        isAllowableByAcl: acl === 'acl',
      },
    ]),
  );
}

export function permissionDefinition(name: string): PermissionDefinition | undefined {
  definitions ??= readDefinitions();
  return definitions.get(name);
}
