import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** A module folder is built with the project around it, and its files are named from there. */
export function projectRoot(path: string): string {
  for (let dir = resolve(path); dir !== dirname(dir); dir = dirname(dir)) {
    if (existsSync(join(dir, 'AppScope'))) return dir;
  }
  return resolve(path);
}
