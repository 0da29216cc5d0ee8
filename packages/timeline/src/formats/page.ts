import { readFileSync } from 'node:fs';
import type { PageData } from './stored.ts';

/** The element that the viewer leaves empty. */
const DATA_ELEMENT = '<script id="trace" type="application/json">';

/** The page that the build makes of apps/viewer, with the trace inside. */
export function timelinePage(data: PageData): string {
  const viewer = readFileSync(new URL('./assets/viewer.html', import.meta.url), 'utf8');
  // Without a "<", no text of the app can end the element or open a comment in it.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return viewer.replace(DATA_ELEMENT, () => DATA_ELEMENT + json);
}
