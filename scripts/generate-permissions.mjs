// Usage: node scripts/generate-permissions.mjs <the platform's permission_definitions.json>
// Keeps only each permission's name, how it is granted, whether an ordinary phone app can have it,
// its level if that is above normal, and whether a signing profile can allow it below that level.
import { readFileSync, writeFileSync } from 'node:fs';

const PREFIX = 'ohos.permission.';
const target = new URL(
  '../packages/ability-runtime/src/bundles/assets/permissions.generated.txt',
  import.meta.url,
);
const { definePermissions } = JSON.parse(readFileSync(process.argv[2], 'utf8'));

const lines = definePermissions
  .filter(({ name }) => name.startsWith(PREFIX))
  .map(({ name, grantMode, availableType, availableLevel, provisionEnable, deviceTypes = ['general'] }) => {
    const isForPhones = deviceTypes.includes('general') || deviceTypes.includes('phone');
    const audience = availableType === 'NORMAL' && isForPhones ? 'any' : 'system';
    const level = availableLevel === 'normal' ? '' : ` ${availableLevel}${provisionEnable ? ' acl' : ''}`;
    return `${name.slice(PREFIX.length)} ${grantMode} ${audience}${level}\n`;
  });
writeFileSync(target, lines.sort().join(''));
