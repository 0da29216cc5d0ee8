import { createHash } from 'node:crypto';

export const HASH_LENGTH = 32;

export function hash(...parts: readonly (string | Uint8Array)[]): string {
  const digest = createHash('sha256');
  for (const part of parts) digest.update(part).update('\0');
  return digest.digest('hex').slice(0, HASH_LENGTH);
}
