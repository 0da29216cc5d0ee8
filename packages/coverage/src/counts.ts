import { mergeScriptCovs } from '@bcoe/v8-coverage';
import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import type { TextRange } from '@stagesim/compiler';
import type { ScriptCoverage } from '@stagesim/kernel';
import type { CoveredFile, CoveredProgram } from './sources.ts';

/** How often a range of source text has run; `undefined` if it was compiled to nothing. */
export type CountOf = (range: TextRange) => number | undefined;

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/[\n\u2028\u2029]/g), ({ index }) => index + 1)];
}

/** A statement is mapped from the start of its indentation, which V8 counts with the code before it. */
function skipBlanks(code: string, offset: number): number {
  let end = offset;
  while (code[end] === ' ' || code[end] === '\n') end += 1;
  return end;
}

/** The count for each character of the script. Ranges nest, and the innermost one counts. */
function countsByOffset(length: number, scripts: readonly ScriptCoverage[]): Uint32Array {
  // The first character of a function stays with the code around it, which is what creates it.
  const ranges = (mergeScriptCovs([...scripts])?.functions ?? []).flatMap(({ ranges }) =>
    ranges.map((range, index) => (index === 0 ? { ...range, startOffset: range.startOffset + 1 } : range)),
  );
  ranges.sort((left, right) => left.startOffset - right.startOffset || right.endOffset - left.endOffset);
  const counts = new Uint32Array(length);
  for (const { count, startOffset, endOffset } of ranges) counts.fill(count, startOffset, endOffset);
  return counts;
}

/** For each file, from an offset in its text to the first offset in the script that was made from it. */
function compiledOffsets({ program, files }: CoveredProgram): Map<string | null, Map<number, number>> {
  const scriptLines = lineStartsOf(program.code);
  const fileLines = new Map<string | null, number[]>(
    files.map(({ source, text }) => [source, lineStartsOf(text)]),
  );
  const offsets = new Map([...fileLines.keys()].map((source) => [source, new Map<number, number>()]));
  const map = new TraceMap(program.sourceMap);
  // The mappings give paths as resolved URLs.
  map.resolvedSources = map.sources as string[];
  eachMapping(map, ({ source, originalLine, originalColumn, generatedLine, generatedColumn }) => {
    const lineStart = originalLine === null ? undefined : fileLines.get(source)?.[originalLine - 1];
    if (lineStart === undefined) return;
    const original = lineStart + (originalColumn ?? 0);
    const own = offsets.get(source);
    if (!own?.has(original)) own?.set(original, (scriptLines[generatedLine - 1] ?? 0) + generatedColumn);
  });
  return offsets;
}

/** Merges what every thread and process has counted in one program, and traces it back to each file. */
export function countsOf(
  covered: CoveredProgram,
  scripts: readonly ScriptCoverage[],
): (file: CoveredFile) => CountOf {
  const { code } = covered.program;
  const counts = countsByOffset(code.length, scripts);
  const offsets = compiledOffsets(covered);
  return ({ source }) =>
    ({ start, end }) => {
      for (let original = start; original < end; original++) {
        const compiled = offsets.get(source)?.get(original);
        if (compiled !== undefined) return counts[skipBlanks(code, compiled)];
      }
      return undefined;
    };
}
