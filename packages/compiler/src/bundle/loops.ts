import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import { SourceMap, type SourceMapSegment } from 'magic-string';
import { LOOP_CHECK } from '../passes/generated-names.ts';

/** Each loop counts its turns in one of this many counters. Two loops may share one, which does little harm. */
export const LOOP_COUNTERS = 4096;

// These read esbuild's output, where a statement starts its line and no string spans lines.
const LOOP = /^ +(?:\} |[\w$]+: )?(?:for|while) \(/;
/** Up to the condition of a `while`, or of a `for` whose first part has no regular expression. */
const BEFORE_CONDITION = /^ +(?:\} |[\w$]+: )?(?:while \(|for \((?:[^;"'/]|"[^"\\]*")*; )/;
const OPENS_BODY = /^(?!.*\b(?:switch|class)\b).*\) \{$/;

interface Script {
  readonly code: string;
  readonly sourceMap: string;
}

/**
 * Makes each loop call the runtime at every turn. Nothing else can stop a loop that takes memory
 * before Node aborts, or tell which loop is endless. No line moves.
 */
export function checkLoops({ code, sourceMap }: Script): Script {
  const map = JSON.parse(sourceMap) as { mappings: string };
  const mappings = map.mappings.split(';');
  let count = 0;
  const lines = code.split('\n').map((line, index) => {
    const lineMappings = mappings[index];
    // A line with no mappings is the runtime's own.
    if (!lineMappings || !LOOP.test(line)) return line;
    const call = `${LOOP_CHECK}(${count++ % LOOP_COUNTERS})`;
    const column = BEFORE_CONDITION.exec(line)?.[0].length;
    if (column === undefined) return OPENS_BODY.test(line) ? `${line} ${call};` : line;
    const inserted = line[column] === ';' ? call : `${call}, `;
    mappings[index] = shift(lineMappings, column, inserted.length);
    return line.slice(0, column) + inserted + line.slice(column);
  });
  return { code: lines.join('\n'), sourceMap: JSON.stringify({ ...map, mappings: mappings.join(';') }) };
}

/** Moves one line's mappings from `column` on. Their other fields are differences, and come out as they were. */
function shift(mappings: string, column: number, width: number): string {
  const [segments = []] = decodedMappings(new TraceMap({ version: 3, sources: [], names: [], mappings }));
  const moved = segments.map(([start, ...rest]) => [start < column ? start : start + width, ...rest]);
  return new SourceMap({ sources: [], names: [], mappings: [moved as SourceMapSegment[]] }).mappings;
}
