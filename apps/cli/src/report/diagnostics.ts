import {
  type AnyDiagnostic,
  type CrashEvent,
  describeEvent,
  escapeControls,
  formatLocation,
} from '@stagesim/events';
import type { Place, Sources } from '../input/sources.ts';
import type { Colors } from '../output/streams.ts';
import { indent } from '../output/text.ts';

export interface Style {
  readonly colors: Colors;
  readonly sources: Sources;
}

/** A generated or minified line would fill the screen. */
const MAX_SOURCE_WIDTH = 160;
export const SEVERITY_COLORS = { error: 'red', warning: 'yellow', info: 'blue' } as const;
/** Characters that take two columns in a terminal. */
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\u3000-\u303f\uff01-\uff60]/gu;

/** The file and line, that line's text, and a mark under the column. */
function showPlace(place: Place, { colors, sources }: Style): string[] {
  if (place.file === undefined) return [];
  const heading = `  ${colors.cyan(formatLocation(place))}`;
  const source = sources.lineAt(place)?.replaceAll('\t', ' ');
  if (!source?.trim() || source.length > MAX_SOURCE_WIDTH) return [heading];
  const gutter = `${place.line} | `;
  const lines = [heading, `  ${colors.dim(gutter)}${escapeControls(source.trim())}`];
  if (place.column === undefined) return lines;
  const before = escapeControls(source.slice(0, place.column - 1).trimStart()).replace(WIDE, '  ');
  return [...lines, `  ${' '.repeat(gutter.length + before.length)}${colors.red('^')}`];
}

/** The heading, message, source line and remedy. Pass the diagnostic through `escapeStrings` first. */
export function showDiagnostic(diagnostic: AnyDiagnostic, style: Style): string[] {
  const { bold, [SEVERITY_COLORS[diagnostic.severity]]: paint } = style.colors;
  return [
    bold(paint(`${diagnostic.severity} ${diagnostic.code}`)),
    ...indent(diagnostic.message),
    ...showPlace(diagnostic, style),
    ...indent(diagnostic.remedy).map(style.colors.green),
  ];
}

/** The error, its source line and its stack. Pass the crash through `escapeStrings` first. */
export function showCrash(crash: CrashEvent, style: Style): string[] {
  const { bold, red, dim } = style.colors;
  const { text } = describeEvent(crash, { emphasize: (word) => bold(red(word)) });
  const frames = crash.stack.split('\n').filter((frame) => frame.trim());
  return [
    ...text.split('\n'),
    ...showPlace(crash, style),
    ...frames.map((frame) => dim(`  ${frame.trim()}`)),
  ];
}
