import type { ProjectPath } from '@stagesim/project';
import { mayCrossThreads } from '../passes/concurrency.ts';
import { FILE, RUNTIME } from '../passes/generated-names.ts';
import { isCode } from '../resolution/files.ts';
import { foldersAround, moduleOf } from '../resolution/paths.ts';
import type { Workspace } from './workspace.ts';

/** The packages that one file can import, by name. One with no files is provided by the platform. */
type PackageTable = Record<string, { dir?: ProjectPath; main?: ProjectPath }>;

/**
 * The module that esbuild starts from, which gives each loadable file its loader. The files that
 * an earlier attempt reached can make more of them loadable.
 */
export function entryModule(
  workspace: Workspace,
  entries: readonly ProjectPath[],
  reached: Iterable<ProjectPath>,
): string {
  const files = [...reached].filter(isCode).sort();
  const importers = files.filter((file) => workspace.lowered(file)?.summary.hasComputedImport);
  const tables = importers.map((file) => [file, packageTable(workspace, file)] as const);
  const loadable = new Set([
    ...entries,
    // A computed `import()` can name any file of the program.
    ...files.filter((file) => importers.length > 0 || mayCrossThreads(workspace.textOf(file))),
    ...tables.flatMap(([, table]) => Object.values(table).flatMap(({ main }) => main ?? [])),
  ]);
  const lines = [...loadable].sort().map((file) => {
    return `${RUNTIME}.define(${JSON.stringify(file)}, () => require(${JSON.stringify(FILE + file)}));`;
  });
  if (tables.length > 0)
    lines.push(`${RUNTIME}.defineSpecifiers(${JSON.stringify(Object.fromEntries(tables))});`);
  return lines.join('\n');
}

/** A HAR's computed import is often of a package that only its consumer depends on. */
function packageTable(workspace: Workspace, importer: ProjectPath): PackageTable {
  const { project, packages } = workspace;
  const table: PackageTable = {};
  const add = (name: string, from: ProjectPath): void => {
    const resolution = workspace.resolve(name, from);
    if (resolution.kind === 'host') table[name] ??= {};
    if (resolution.kind !== 'file') return;
    const dir = foldersAround(resolution.path).find((folder) => packages.at(folder));
    table[name] ??= { dir: dir ?? moduleOf(project, resolution.path)?.dir, main: resolution.path };
  };
  const moduleFiles = project.modules.map(({ sourceDir }) => `${sourceDir}/module.json5`);
  for (const from of [importer, ...moduleFiles]) {
    for (const name of packages.dependenciesOf(from).keys()) add(name, from);
  }
  for (const module of project.modules) {
    if (module.package) table[module.package.name] ??= { dir: module.dir, main: packages.mainOf(module.dir) };
  }
  return table;
}
