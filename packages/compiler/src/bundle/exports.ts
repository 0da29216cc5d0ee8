import { type Diagnostic, nearestName } from '@stagesim/events';
import type { ProjectPath } from '@stagesim/project';
import type { ImportProblem } from '../resolution/problems.ts';
import type { Workspace } from './workspace.ts';

// These work on text, not on a tree, so that a correct file need not be parsed for them.

export interface MissingExport {
  readonly file: ProjectPath;
  readonly name: string;
}

type UnknownName = Diagnostic & { readonly target: ProjectPath };

/** Captures the name in `export default Name;`. */
export const DEFAULT_EXPORT_OF_NAME = /^[ \t]*export[ \t]+default[ \t]+([\w$]+)[ \t]*(?:;|$)/m;

const DECLARATION =
  /\bexport\s+(?:(?:declare|abstract|async|const(?=\s+enum))\s+)*(?!default)\w+\*?\s+([\w$]+)/g;
const DEFAULT_DECLARATION = /\bexport\s+default\s+(?:(?:abstract|async|class|struct|function)\s+)*([\w$]+)/g;
const TYPE_DECLARATION = /\b(?:interface|type)\s+([\w$]+)/g;
const EXPORT_LIST = /\bexport\s*\{([^}]*)/g;
const RE_EXPORT = /^[ \t]*export\s*\{([^}]*)\}\s*from\s*['"]([^'"]+)/gm;
const LAZY_IMPORT = /^[ \t]*import\s+lazy\s*(?:[\w$]+\s*,\s*)?\{([^}]*)\}\s*from\s*['"]([^'"]+)/gm;
const OPEN_ENDED_EXPORT = /\bexport\s*[*=]/;
const COMMENT = /\/\*.*?\*\/|\/\/[^\n]*/gs;

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, captured = '']) => captured);
}

/** `a as b, c` gives `[['a', 'as', 'b'], ['c']]`. */
function itemsOf(list: string): string[][] {
  return list.split(',').map((item) => item.trim().split(/\s+/));
}

export function missingExportProblem(workspace: Workspace, { file, name }: MissingExport): ImportProblem {
  const what = name === 'default' ? 'a default value' : `a value named '${name}'`;
  const remedy = remedyFor(name, workspace.textOf(file));
  return { code: 'EXPORT_NOT_FOUND', message: `${file} does not export ${what}.`, remedy };
}

function remedyFor(name: string, text: string): string {
  if (name === 'default') return 'Import a name in braces, or add an "export default" to that file.';
  if (captures(text, DEFAULT_DECLARATION).includes(name)) {
    return "It is that file's default export: import it without braces.";
  }
  const listed = captures(text, EXPORT_LIST).flatMap(itemsOf);
  const names = [...captures(text, DECLARATION), ...listed.flatMap((words) => words.slice(-1))];
  if (names.includes(name)) return 'It is only a type or a declaration there, so it has no value.';
  const nearest = nearestName(name, names);
  return nearest ? `Did you mean '${nearest}'?` : 'Export it there, or correct the import.';
}

/** Whether the importer's default export is a type of `file`. esbuild takes `export default T` for a value. */
export function defaultsToType(
  workspace: Workspace,
  importer: ProjectPath,
  { file }: MissingExport,
): boolean {
  const name = DEFAULT_EXPORT_OF_NAME.exec(workspace.textOf(importer))?.[1];
  return name !== undefined && captures(workspace.textOf(file), TYPE_DECLARATION).includes(name);
}

/** Re-exported names that their file never mentions. esbuild would take them for types. */
export function unknownReExports(workspace: Workspace, importer: ProjectPath): UnknownName[] {
  return unknownNames(workspace, importer, RE_EXPORT);
}

/** The same for `import lazy`, which esbuild does not check. Such a name throws only when it is used. */
export function unknownLazyImports(workspace: Workspace, importer: ProjectPath): Diagnostic[] {
  const problems = unknownNames(workspace, importer, LAZY_IMPORT);
  return problems.map(({ target: _, ...problem }) => ({ ...problem, severity: 'warning' }));
}

/** `statement` captures a list of names, and then the specifier of the file that should have them. */
function unknownNames(workspace: Workspace, importer: ProjectPath, statement: RegExp): UnknownName[] {
  const original = workspace.textOf(importer);
  if (original.search(statement) < 0) return [];
  const text = original.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ' '));
  return [...text.matchAll(statement)].flatMap(({ 1: list = '', 2: specifier = '', index }) => {
    const resolution = workspace.resolve(specifier, importer);
    if (resolution.kind !== 'file' || !/\.e?ts$/.test(resolution.path)) return [];
    const target = resolution.path;
    const targetText = workspace.textOf(target);
    if (OPEN_ENDED_EXPORT.test(targetText)) return [];
    const words = new Set(targetText.match(/[\p{ID_Continue}$]+/gu));
    return itemsOf(list).flatMap(([name]) => {
      if (!name || name === 'type' || words.has(name)) return [];
      const line = text.slice(0, text.indexOf(name, index)).split('\n').length;
      const problem = missingExportProblem(workspace, { file: target, name });
      return { severity: 'error' as const, ...problem, file: importer, line, target };
    });
  });
}
