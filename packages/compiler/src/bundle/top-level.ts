import { RUNTIME } from '../passes/generated-names.ts';
import { fileNamed } from './namespaces.ts';

/** Where esbuild wraps a module's top-level code, and the module's name on the next line. */
const WRAPPER = /^(var [\w$]+ = )(__esm|__commonJS)\((?=\{\n {2}("[^\n]+")\()/gm;

/** Lets the runtime note which file's top-level code is running, so that a freeze there names the file. */
export function trackTopLevelCode(code: string): string {
  return code.replace(WRAPPER, (text, start: string, helper: string, name: string) => {
    const file = fileNamed(JSON.parse(name));
    return file ? `${start}${RUNTIME}.tracked(${helper}, ${JSON.stringify(file)}, ` : text;
  });
}
