import { type Diagnostic, nearestName, type SourceLocation, StagesimError } from '@stagesim/kernel';

/** A generated or corrupt manifest can hold a fault on every line; nobody reads more than this. */
const MAX_LISTED = 100;
const MAX_MESSAGE_LENGTH = 600;

type Where = Partial<SourceLocation>;

/** Collects what is wrong with a project, so that all of it is reported at once. */
export class Faults {
  readonly #found = { error: new Map<string, Diagnostic>(), warning: new Map<string, Diagnostic>() };

  error(code: string, at: Where, cause: string, remedy: string): void {
    this.add('error', code, at, cause, remedy);
  }

  warn(code: string, at: Where, cause: string, remedy: string): void {
    this.add('warning', code, at, cause, remedy);
  }

  add(severity: 'error' | 'warning', code: string, at: Where, cause: string, remedy: string): void {
    const diagnostic = { severity, code, ...at, message: tame(cause), remedy: tame(remedy) };
    // A file that two modules share is read twice, but is reported once.
    this.#found[severity].set(JSON.stringify(diagnostic), diagnostic);
  }

  get hasErrors(): boolean {
    return this.#found.error.size > 0;
  }

  /** Errors, then warnings. */
  list(): Diagnostic[] {
    return Object.values(this.#found).flatMap((found) => abridge([...found.values()]));
  }

  toError(): StagesimError {
    return new StagesimError('load', this.list());
  }
}

/** Puts a question before the remedy if `written` looks like a misspelling of a candidate. */
export function suggest(written: string, candidates: Iterable<string>, remedy: string): string {
  const near = nearestName(written, candidates);
  return near === undefined ? remedy : `Did you mean "${near}"? ${remedy}`;
}

function abridge(diagnostics: Diagnostic[]): Diagnostic[] {
  const firstOmitted = diagnostics[MAX_LISTED];
  if (!firstOmitted) return diagnostics;
  const rest: Diagnostic = {
    ...firstOmitted,
    code: 'MORE_FAULTS',
    message: `${diagnostics.length - MAX_LISTED} more ${firstOmitted.severity}s, from here on, are not listed.`,
    remedy: 'Mend those above, then try again.',
  };
  return [...diagnostics.slice(0, MAX_LISTED), rest];
}

/** Messages quote the project's text, which may be of any length and hold terminal escapes. */
function tame(message: string): string {
  const short = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
  return short.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
