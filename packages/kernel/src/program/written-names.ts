import { isRecord } from '../values/objects.ts';
import { type Program, renamingsOn } from './program.ts';

/** A name, or the bundler's way to reach an import: `import_x.name`, or `(0 , import_x.name)` in a call. */
const REFERENCE = /\(0 , (import_[\w$]+\.[\w$]+)\)|(?<![\w$.])(?:import_[\w$]+\.)?[\w$]+/g;
const NAMESPACE = /^import_[\w$]+\./;
/** The messages in which V8 quotes code. */
const QUOTES_CODE = / is not (defined|a function|a constructor|iterable|async iterable)|^Cannot destructure /;

const thrownOn = new WeakMap<object, { readonly program: Program; readonly line: number }>();

/** Remembers the line of the script on which an error was made, for `withWrittenNames`. */
export function noteOrigin(error: unknown, program: Program, [site]: readonly NodeJS.CallSite[]): void {
  if (!isRecord(error) || site?.getFileName() !== program.id) return;
  thrownOn.set(error, { program, line: site.getLineNumber() ?? 1 });
}

/** V8's messages quote the bundled code. This puts back the names that the user wrote. */
export function withWrittenNames(error: object, message: string): string {
  const origin = thrownOn.get(error);
  if (!origin || !QUOTES_CODE.test(message)) return message;
  const renamings = renamingsOn(origin.program, origin.line);
  return message.replace(REFERENCE, (text, called: string = text) => {
    return renamings.get(called) ?? called.replace(NAMESPACE, '');
  });
}
