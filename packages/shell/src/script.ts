import { type AnyDiagnostic, failure, type SourceLocation, StagesimError } from '@stagesim/events';
import { readText } from '@stagesim/project';
import { prepareStep } from './language.ts';

/** A step as the user wrote it, and where, if that was a file. */
export interface WrittenStep {
  readonly text: string;
  readonly at?: SourceLocation;
}

type Warn = (warning: AnyDiagnostic) => void;

const VERSION = 1;
const VERSION_LINE = /^\s*#\s*stagesim\s+steps\s+(\d\S*)\s*$/;
/** A file that is not a script at all has an error on every line. */
const MAX_ERRORS = 20;

/** The first line of a script, which gives the version of the step language. */
export const SCRIPT_HEADER = `# stagesim steps ${VERSION}`;

/** Whether a line of a script, or one typed at a prompt, is more than a blank or a comment. */
export function holdsStep(line: string): boolean {
  return !/^\s*(#|$)/.test(line);
}

function readLines(file: string, warn?: Warn): string[] {
  try {
    return readText(file, (warning) => warn?.({ ...warning, file })).split('\n');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw failure('usage', {
      code: 'SCRIPT_UNREADABLE',
      file,
      message: code === 'ENOENT' ? 'There is no such file.' : `It cannot be read as a file (${code}).`,
      remedy: 'Give the path of a text file with one step on each line.',
    });
  }
}

/** The steps in a file, not yet checked. Throws a `usage` error if it cannot be read or has another version. */
export function readScript(file: string, warn?: Warn): WrittenStep[] {
  const lines = readLines(file, warn);
  const version = VERSION_LINE.exec(lines[0] ?? '')?.[1];
  if (version !== undefined && Number(version) !== VERSION) {
    throw failure('usage', {
      code: 'SCRIPT_VERSION',
      file,
      line: 1,
      message: `The script is in version ${version} of the step language, and this stagesim reads version ${VERSION}.`,
      remedy: 'Upgrade stagesim, or correct the first line.',
    });
  }
  const written = lines.map((text, index) => ({ text, at: { file, line: index + 1 } }));
  return written.filter(({ text }) => holdsStep(text));
}

function errorsIn({ text, at }: WrittenStep): AnyDiagnostic[] {
  try {
    prepareStep(text);
    return [];
  } catch (error) {
    if (!(error instanceof StagesimError)) throw error;
    return error.diagnostics.map((diagnostic) =>
      at
        ? { ...diagnostic, ...at }
        : { ...diagnostic, message: `In the step "${text}": ${diagnostic.message}` },
    );
  }
}

/** Reports all wrongly written steps at once, before any is taken. */
export function checkSteps(steps: readonly WrittenStep[]): void {
  const errors = steps.flatMap(errorsIn);
  if (errors.length > 0) throw new StagesimError('usage', errors.slice(0, MAX_ERRORS));
}
