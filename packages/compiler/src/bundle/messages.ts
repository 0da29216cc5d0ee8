import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { type Diagnostic, nearestName, type SourceLocation } from '@stagesim/kernel';
import type { ProjectPath } from '@stagesim/project';
import type { Message, Metafile } from 'esbuild';
import { isRelative } from '../resolution/resolver.ts';
import { fileNamed } from './namespaces.ts';
import type { Workspace } from './workspace.ts';

export interface MissingExport {
  readonly file: ProjectPath;
  readonly name: string;
}

/** Where an esbuild message points, in the text as the user wrote it. */
export function locationOf(workspace: Workspace, { location }: Message): SourceLocation | undefined {
  const file = location && fileNamed(location.file);
  if (!location || !file) return undefined;
  const { line, lineText } = location;
  // esbuild counts bytes.
  const column = Buffer.from(lineText).subarray(0, location.column).toString().length;
  const mappings = workspace.lowered(file)?.mappings;
  const map = mappings && new TraceMap({ version: 3, sources: [''], names: [], mappings });
  const original = map ? originalPositionFor(map, { line, column }).column : column;
  return { file, line, column: (original ?? column) + 1 };
}

export function missingExportOf({ text }: Message): MissingExport | undefined {
  const [, module = '', name] = /^No matching export in "(.+)" for import "(.+)"$/.exec(text) ?? [];
  const file = fileNamed(module);
  return file && name ? { file, name } : undefined;
}

export function missingExportFault(
  workspace: Workspace,
  { file, name }: MissingExport,
): Pick<Diagnostic, 'code' | 'message' | 'remedy'> {
  const text = workspace.textOf(file);
  const declared = [
    ...text.matchAll(/\bexport\s+(?:(?:async|abstract|const|declare)\s+)*\w+\*?\s+([\w$]+)/g),
  ];
  const listed = [...text.matchAll(/\bexport\s*\{([^}]*)/g)].map(([, list = '']) =>
    list.match(/[\w$]+(?=\s*(,|$))/g),
  );
  const constants = [...text.matchAll(/\bexport\s+const\s+([\w$]+)/g)];
  const names = [
    ...[...declared, ...constants].map(([, found = '']) => found),
    ...listed.flatMap((list) => list ?? []),
  ];
  const what = name === 'default' ? 'a default value' : `a value named '${name}'`;
  return {
    code: 'EXPORT_NOT_FOUND',
    message: `${file} does not export ${what}.`,
    remedy: remedyFor(name, names, text),
  };
}

function remedyFor(name: string, names: readonly string[], text: string): string {
  if (name === 'default') return 'Import a name in braces, or add an "export default" to that file.';
  if (new RegExp(`export\\s+default\\s+(\\w+\\s+)*${name.replaceAll('$', '\\$')}\\b`).test(text)) {
    return `It is that file's default export: import it without braces.`;
  }
  if (names.includes(name))
    return 'It is only a type or a declaration there, so it cannot be used as a value.';
  const nearest = nearestName(name, names);
  return nearest ? `Did you mean '${nearest}'?` : 'Export it there, or correct the import.';
}

/** esbuild drops an import that is only a type without resolving it, but DevEco would not build. */
export function missingTypeImports(workspace: Workspace, { inputs }: Metafile): Diagnostic[] {
  return Object.entries(inputs).flatMap(([name, { imports }]) => {
    const file = fileNamed(name);
    if (!file) return [];
    const dropped = imports.filter(
      ({ kind, external, path }) => kind === 'import-statement' && external && isRelative(path),
    );
    return dropped.flatMap(({ path }): Diagnostic[] => {
      const resolution = workspace.resolve(path, file);
      if (resolution.kind !== 'missing') return [];
      const lines = workspace.textOf(file).split('\n');
      const index = lines.findIndex(
        (line) => !/^\s*(\/\/|\*)/.test(line) && line.split(/['"]/).includes(path),
      );
      return [{ severity: 'warning', ...resolution.fault, file, line: Math.max(index, 0) + 1 }];
    });
  });
}
