import { closest, distance } from 'fastest-levenshtein';
import type { DiagnosticCode } from './catalogue.ts';

/** A place in the user's project. `file` is relative to the project root, with forward slashes. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

/** Something the developer should know. App code never sees one; it gets a `BusinessError`. */
export interface Diagnostic<Code extends string = DiagnosticCode> extends Partial<SourceLocation> {
  readonly severity: 'error' | 'warning' | 'info';
  /** Stable, in UPPER_SNAKE_CASE, and listed in docs/diagnostics.md. */
  readonly code: Code;
  /** The cause. */
  readonly message: string;
  readonly remedy: string;
}

/** A diagnostic as reports and users see it. Later versions add codes, so its code is any string. */
export type AnyDiagnostic = Diagnostic<string>;

export function formatLocation({ file, line, column }: Partial<SourceLocation>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

export function formatDiagnostic(diagnostic: AnyDiagnostic): string {
  const heading = [formatLocation(diagnostic), diagnostic.severity, diagnostic.code].join(' ').trim();
  const body = `${diagnostic.message}\n${diagnostic.remedy}`.replace(/^/gm, '  ');
  return `${heading}\n${body}`;
}

/** `usage`: a wrong call. `load`: a project that cannot be loaded. `run`: a launch or step that failed. */
export type FailureKind = 'usage' | 'load' | 'run';

/** A failure that the user can mend. Its message is complete without a stack trace. */
export class StagesimError extends Error {
  override readonly name = 'StagesimError';
  readonly kind: FailureKind;
  /** The code of the first error among `diagnostics`, or else of the first of them. */
  readonly code: string;
  readonly diagnostics: readonly AnyDiagnostic[];

  constructor(kind: FailureKind, diagnostics: readonly AnyDiagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n'));
    this.kind = kind;
    this.code =
      diagnostics.find(({ severity }) => severity === 'error')?.code ?? diagnostics[0]?.code ?? 'UNKNOWN';
    this.diagnostics = diagnostics;
  }
}

export function failure(kind: FailureKind, fault: Omit<Diagnostic, 'severity'>): StagesimError {
  return new StagesimError(kind, [{ severity: 'error', ...fault }]);
}

/** The candidate that `name` is most likely a misspelling of. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const byFolded = new Map([...candidates].map((candidate) => [candidate.toLowerCase(), candidate]));
  if (byFolded.size === 0) return undefined;
  const folded = name.toLowerCase();
  const best = closest(folded, [...byFolded.keys()]);
  return distance(folded, best) <= Math.max(2, name.length / 3) ? byFolded.get(best) : undefined;
}
