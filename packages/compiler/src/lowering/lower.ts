import type { Diagnostic } from '@stagesim/events';
import MagicString, { SourceMap, type SourceMapSegment } from 'magic-string';
import { lowerArkUi } from '../arkui/index.ts';
import { loadParser } from '../parser/load-parser.ts';
import { parse } from '../parser/parse.ts';
import { locate, syntaxError } from '../parser/syntax.ts';
import { lowerAnnotations } from '../passes/annotations.ts';
import { lowerConcurrency } from '../passes/concurrency.ts';
import { lowerImports } from '../passes/imports.ts';
import type { LoweringUnit, Pass, Source, SourceSummary } from '../passes/pass.ts';
import { recordSummary } from '../passes/summary.ts';
import { describeThreadDefinitions } from '../passes/thread-definitions.ts';

export interface Lowered {
  /** Plain TypeScript, line for line. Meaningless if `diagnostics` holds an error. */
  readonly text: string;
  /** Source map mappings that restore the columns, if the text has changed. */
  readonly mappings?: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly summary: SourceSummary;
}

const passes: readonly Pass[] = [
  lowerAnnotations,
  lowerArkUi,
  lowerConcurrency,
  describeThreadDefinitions,
  lowerImports,
];

export function needsLowering(source: Source): boolean {
  return passes.some((pass) => pass.needs(source));
}

/** Rewrites one file from ArkTS to plain TypeScript. Errors are returned, not thrown. */
export function lower(source: Source): Lowered {
  const summary: SourceSummary = { classes: [], pageReferences: [] };
  try {
    return runPasses(source, summary);
  } catch (error) {
    // Code nested thousands deep overflows the parser's stack; anything else is a bug in stagesim.
    const diagnostic: Diagnostic = {
      severity: 'error',
      code: 'LOWERING_FAILED',
      file: source.path,
      line: 1,
      message: `This file could not be translated to TypeScript: ${error}`,
      remedy: 'If DevEco Studio builds it, please report this as a bug of stagesim.',
    };
    return { text: source.text, diagnostics: [diagnostic], summary };
  }
}

function runPasses(source: Source, summary: SourceSummary): Lowered {
  const { text, ...origin } = source;
  const ts = loadParser();
  const sourceFile = parse(source);
  const problems = sourceFile.parseDiagnostics.map(({ start, messageText }) =>
    syntaxError(locate(sourceFile, start), ts.flattenDiagnosticMessageText(messageText, ' ')),
  );
  // Further errors on the same line are only results of the first.
  const diagnostics = problems.filter(({ line }, index) => line !== problems[index - 1]?.line);
  if (diagnostics.length > 0) return { text, diagnostics, summary };

  const edits = new MagicString(text);
  const report: LoweringUnit['report'] = (node, diagnostic) => {
    diagnostics.push({ ...diagnostic, ...locate(sourceFile, node.getStart()) });
  };
  const unit: LoweringUnit = { ...origin, ts, sourceFile, edits, summary, report };
  recordSummary(unit);
  for (const pass of passes) {
    if (pass.needs(source)) pass.run(unit);
  }
  if (edits.toString() === text) return { text, diagnostics, summary };
  // esbuild gives a file's very first position to the module's wrapper, and no mapping to the code there.
  const lowered = edits.prepend(text.startsWith('#!') ? '' : ' ').toString();
  if (countLines(lowered) !== countLines(text)) throw new Error('A pass has moved lines.');
  return { text: lowered, mappings: columnMappings(edits, lowered), diagnostics, summary };
}

function countLines(text: string): number {
  return text.split('\n').length;
}

/** Maps each position, even in inserted text, to the same line of the original. Spaces need no mapping. */
function columnMappings(edits: MagicString, lowered: string): string {
  const lines = lowered.split('\n');
  const mappings = edits.generateDecodedMap({ hires: 'boundary' }).mappings.map((segments, line) => {
    const own = segments.filter((segment) => segment[2] === line && lines[line]?.[segment[0]] !== ' ');
    const lineStart: SourceMapSegment = [0, 0, line, own[0]?.[3] ?? 0];
    return own[0]?.[0] === 0 ? own : [lineStart, ...own];
  });
  return new SourceMap({ sources: [], names: [], mappings }).mappings;
}
