import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Diagnostic, SourceLocation } from '@stagesim/events';
import type { Message, Metafile } from 'esbuild';
import { isInstalled } from '../resolution/paths.ts';
import { isRelative } from '../resolution/resolver.ts';
import { type MissingExport, missingExportProblem } from './exports.ts';
import type { ImportWarning } from './linker.ts';
import { fileNamed } from './namespaces.ts';
import type { Workspace } from './workspace.ts';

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

/** After `import * as all`, the build refuses `all.name` if the file has no such export. A .js file may do that. */
function missingMemberOf(workspace: Workspace, { text, location }: Message): ImportWarning | undefined {
  const [, name, module = ''] = /^Import "(.+)" will always be undefined .*?"(.+)"/.exec(text) ?? [];
  const [file, importer] = [fileNamed(module), fileNamed(location?.file ?? '')];
  if (!name || !file || !importer || isInstalled(importer) || !/\.e?ts$/.test(importer)) return undefined;
  return { problem: missingExportProblem(workspace, { file, name }), stopsImporter: false };
}

export function importDiagnosticsOf(workspace: Workspace, warnings: readonly Message[]): Diagnostic[] {
  return warnings.flatMap((warning): Diagnostic[] => {
    const finding = (warning.detail as ImportWarning | undefined) ?? missingMemberOf(workspace, warning);
    const at = finding && locationOf(workspace, warning);
    return at ? [{ severity: finding.stopsImporter ? 'error' : 'warning', ...finding.problem, ...at }] : [];
  });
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
      return [{ severity: 'warning', ...resolution.problem, file, line: Math.max(index, 0) + 1 }];
    });
  });
}
