import type { PageData } from './stored.ts';

/** The element that the viewer leaves empty. */
const DATA_ELEMENT = '<script id="trace" type="application/json">';

export function timelinePage(viewer: string, data: PageData): string {
  // Without a "<", no text of the app can end the element or open a comment in it.
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  return viewer.replace(DATA_ELEMENT, () => DATA_ELEMENT + json);
}
