import type { Screen } from '@stagesim/device';
import { type Diagnostic, StagesimError } from '@stagesim/events';

// Word processors and Chinese input methods type these in place of " and '. In a step they are plain text.
const WORD_WITH_CURLY_QUOTE = /(?<=^|[\s=])[“”„‘’＂＇]\S*/;
const QUOTED_OR_COMMENT = /"(\\.|[^"])*"|'[^']*'|(^|\s)#(\s.*)?$/g;
const REMEDY = `Curly quotes do not quote in a step: use " or '. To keep them as text, put " around them.`;

function findCurlyQuote(step: string): string | undefined {
  return WORD_WITH_CURLY_QUOTE.exec(step.replace(QUOTED_OR_COMMENT, '_'))?.[0];
}

/** For a step that has a word in curly quotes, unless the screen shows that word too. */
export function curlyQuoteWarning(step: string, screen: Screen): Diagnostic | undefined {
  const word = findCurlyQuote(step);
  if (word === undefined || screen.tree.includes(word)) return undefined;
  const message = `The curly quotes in ${word} were taken as part of the value.`;
  return { severity: 'warning', code: 'CURLY_QUOTES', message, remedy: REMEDY };
}

/** The error of a step, which also names the step's curly quotes if it has any. */
export function withCurlyQuoteHint(error: unknown, step: string): unknown {
  const word = findCurlyQuote(step);
  if (word === undefined || !(error instanceof StagesimError)) return error;
  const hint = `${word} starts with a curly quote. ${REMEDY}`;
  const diagnostics = error.diagnostics.map((diagnostic) => ({
    ...diagnostic,
    remedy: `${hint}\n${diagnostic.remedy}`,
  }));
  return new StagesimError(error.kind, diagnostics);
}
