import { RUNTIME } from '../passes/generated-names.ts';
import type { Workspace } from './workspace.ts';

/** The line on which esbuild declares a module's top-level names, and the one that opens the module. */
const MODULE_HEAD = /^var (.+);\n(var [\w$]+ = [\w$]+\.tracked\()__esm(?=, "([^"\\]+)", \{$)/gm;
const USES_THREADS = /__stagesim_mark\(|\bThreadWorker\b/;
const VARIABLE = /^(?:export\s+)?(?:let|var)\s+([\w$]+)/gm;
const COLLECTION = /^(?:export\s+)?const\s+([\w$]+)[^=\n]*=\s*(?:\[\]|new (?:Map|Set|Array)\b)/gm;

/**
 * In an app with threads, shows the task pool each module's top-level values, so that it can tell
 * when one thread reads what only another has filled. Reading a variable cannot be observed, so
 * those that may start out empty become hidden properties of the global object. No line moves.
 */
export function exposeModuleState(code: string, workspace: Workspace): string {
  if (!USES_THREADS.test(code)) return code;
  const mayBeGlobal = possibleGlobals(code);
  return code.replace(MODULE_HEAD, (head, list: string, opening: string, file: string) => {
    if (!/\.e?ts$/.test(file) || file.includes('oh_modules/')) return head;
    const text = workspace.textOf(file);
    if (/['"]use shared['"]/.test(text)) return head;
    const words = new Set(text.match(/[\w$]+/g));
    const fillable = [...text.matchAll(VARIABLE), ...text.matchAll(COLLECTION)].map(([, name]) => name);

    const kept: string[] = [];
    const values: string[] = [];
    const globals: Record<string, string> = {};
    for (const declaration of list.split(', ')) {
      const [variable = ''] = declaration.split(' ');
      // A number is appended to a name that another module has taken.
      const written = words.has(variable) ? variable : variable.replace(/\d+$/, '');
      if (fillable.includes(written) && !mayBeGlobal(variable)) {
        globals[written] = variable;
        continue;
      }
      kept.push(declaration);
      if (words.has(written)) values.push(`${written}: ${variable}`);
      else if (written.endsWith('_default')) values.push(`default: ${variable}`);
    }
    const state = `${JSON.stringify(file)}, () => ({ ${values.join(', ')} }), ${JSON.stringify(globals)}`;
    const declarations = kept.length > 0 ? `var ${kept.join(', ')};` : '';
    return `${declarations}\n${opening}${RUNTIME}.withState(__esm, ${state})`;
  });
}

/** Returns a test for the names that JavaScript has on the global object, or that the app may keep there. */
function possibleGlobals(code: string): (name: string) => boolean {
  // The prologue names `globalThis` too.
  const isUsed = code.includes('globalThis', code.indexOf('\nvar '));
  const keys = new Set(isUsed ? code.match(/(?<=[.'"`])[\w$]+/g) : []);
  return (name) => name in globalThis || keys.has(name);
}
