import type { DiagnosticCode } from '@stagesim/events';
import {
  type Diagnostic,
  escapeControls,
  nearestName,
  type SourceLocation,
  StagesimError,
} from '@stagesim/events';

/** A generated or corrupt manifest can hold a problem on every line; nobody reads more than this. */
const MAX_LISTED = 100;
const MAX_MESSAGE_LENGTH = 600;

type Where = Partial<SourceLocation>;
export type Severity = 'error' | 'warning';

interface ProblemList {
  readonly listed: Map<string, Diagnostic>;
  omitted?: { readonly from: Where; count: number };
}

/** Collects what is wrong with a project, so that all of it is reported at once. */
export class Problems {
  readonly #found: Record<Severity, ProblemList> = {
    error: { listed: new Map() },
    warning: { listed: new Map() },
  };

  error(code: DiagnosticCode, at: Where, cause: string, remedy: string): void {
    this.add('error', code, at, cause, remedy);
  }

  warn(code: DiagnosticCode, at: Where, cause: string, remedy: string): void {
    this.add('warning', code, at, cause, remedy);
  }

  /** For a setting that changes what is built or run, and that stagesim does not follow. */
  warnUnsimulated(at: Where, subject: string, outcome: string): void {
    this.warn('UNSIMULATED_FIELD', at, `${subject} is not simulated. ${outcome}.`, 'Test it on a device.');
  }

  add(severity: Severity, code: DiagnosticCode, at: Where, cause: string, remedy: string): void {
    const found = this.#found[severity];
    if (found.listed.size >= MAX_LISTED) {
      found.omitted ??= { from: at, count: 0 };
      found.omitted.count += 1;
      return;
    }
    const diagnostic = { severity, code, ...at, message: toSafeLine(cause), remedy: toSafeLine(remedy) };
    // A file that two modules share is read twice, but is reported once.
    found.listed.set(JSON.stringify(diagnostic), diagnostic);
  }

  get hasErrors(): boolean {
    return this.#found.error.listed.size > 0;
  }

  list(): Diagnostic[] {
    return [
      ...withOmittedCount('error', this.#found.error),
      ...withOmittedCount('warning', this.#found.warning),
    ];
  }

  /** The `load` error that lists all problems. */
  toError(): StagesimError {
    return new StagesimError('load', this.list());
  }
}

/** Puts "Did you mean …?" before the remedy if `written` looks like a misspelling of a candidate. */
export function suggest(written: string, candidates: Iterable<string>, remedy: string): string {
  const near = nearestName(written, candidates);
  return near === undefined ? remedy : `Did you mean "${near}"? ${remedy}`;
}

function withOmittedCount(severity: Severity, { listed, omitted }: ProblemList): Diagnostic[] {
  if (!omitted) return [...listed.values()];
  const rest: Diagnostic = {
    severity,
    code: 'MORE_FAULTS',
    ...omitted.from,
    message: `${omitted.count} more ${severity}s, from here on, are not listed.`,
    remedy: 'Fix those above, then try again.',
  };
  return [...listed.values(), rest];
}

/** A message quotes the project's text, which may be of any length and hold line breaks or terminal escapes. */
function toSafeLine(message: string): string {
  const short = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
  return escapeControls(short).replaceAll('\n', '\\n');
}
