import { readFileSync } from 'node:fs';

/** The page that the build makes of apps/viewer, as yet without a trace. */
export function readViewer(): string {
  return readFileSync(new URL('./assets/viewer.html', import.meta.url), 'utf8');
}
