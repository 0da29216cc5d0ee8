/** What a terminal would obey instead of showing: controls, line separators and direction overrides. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/**
 * Makes text from an app or a project safe to print, by writing each control character as `\u001b` and so on.
 * Tabs and line breaks stay. The escapes are those of JSON, so JSON text keeps its meaning.
 */
export function escapeControls(text: string): string {
  const toEscape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replaceAll('\r\n', '\n').replace(UNSAFE, toEscape);
}
