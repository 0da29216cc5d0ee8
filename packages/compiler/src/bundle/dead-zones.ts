import { RUNTIME } from '../passes/generated-names.ts';
import { fileNamed } from './namespaces.ts';
import type { Workspace } from './workspace.ts';

/** The line on which esbuild declares a module's top-level names, and the module's own name after it. */
const MODULE_VARIABLES = /^var ([\w$, ]+);(?=\nvar [\w$]+ = __esm\(\{\n {2}"([^"\\]+)"\(\) \{$)/gm;
const CONSTANT = /(?:^|\bexport\s+(?:default\s+)?)(?:const(?!\s+enum\b)|(?:abstract\s+)?class)\s+([\w$]+)/gm;
const VARIABLE = /\b(?:let|var|enum|namespace)\s+([\w$]+)/g;

/**
 * A device throws when a constant or class is used before its declaration has run, as happens in
 * an import cycle. esbuild turns both into `var`s, which would read as `undefined`, so they start
 * out as a value that throws when touched. No line moves.
 */
export function guardDeadZones(code: string, workspace: Workspace): string {
  return code.replace(MODULE_VARIABLES, (line, variables: string, module: string) => {
    const file = fileNamed(module);
    if (!file || !/\.e?ts$/.test(file)) return line;
    const text = workspace.lowered(file)?.text ?? workspace.textOf(file);
    const namesOf = (pattern: RegExp): Set<string | undefined> =>
      new Set([...text.matchAll(pattern)].map(([, name]) => name));
    const constants = namesOf(CONSTANT);
    const others = namesOf(VARIABLE);

    const declarations = variables.split(', ').map((variable) => {
      // A number is appended to a name that another module has taken.
      const written = [variable, variable.replace(/\d+$/, '')].find((name) => constants.has(name));
      const isConstant = written !== undefined && !others.has(written) && !others.has(variable);
      const isDefault = variable.replace(/\d+$/, '').endsWith('_default') && !others.has(variable);
      if (!isConstant && !isDefault) return variable;
      return `${variable} = ${RUNTIME}.uninitialized('${isConstant ? written : 'default'}')`;
    });
    return `var ${declarations.join(', ')};`;
  });
}
