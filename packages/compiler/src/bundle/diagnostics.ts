import { type Diagnostic, formatLocation, StagesimError } from '@stagesim/events';
import type { ProjectPath } from '@stagesim/project';
import type { Message, Metafile } from 'esbuild';
import { isInstalled } from '../resolution/paths.ts';
import { declaredEntries, launchEntries } from './entries.ts';
import { unknownLazyImports } from './exports.ts';
import type { Linker } from './linker.ts';
import { importDiagnosticsOf, missingTypeImports } from './messages.ts';
import type { Workspace } from './workspace.ts';

/** These are about a package, so they are reported once, not at each import of it. */
const PACKAGE_CODES = ['BYTE_CODE_HAR', 'DEPENDENCY_MISSING'];

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

/** Throws the errors that stop the project from loading, and returns the rest as warnings. */
export function collectDiagnostics(
  workspace: Workspace,
  linker: Linker,
  warnings: readonly Message[],
  metafile: Metafile,
): Diagnostic[] {
  const { graph } = linker;
  const syntaxErrors = [...linker.broken.values()].flat();
  const importDiagnostics = [...linker.exportErrors, ...importDiagnosticsOf(workspace, warnings)];
  const notes = [...linker.files].flatMap((file) => workspace.lowered(file)?.diagnostics ?? []);
  const ownFiles = [...linker.files].filter((file) => !isInstalled(file));
  const diagnostics = inOrder([
    ...fatalOnlyIn(syntaxErrors, () => graph.reachableFrom(declaredEntries(workspace), 'all imports')),
    ...fatalOnlyIn(importDiagnostics, () => graph.reachableFrom(launchEntries(workspace), 'static imports')),
    ...missingTypeImports(workspace, metafile),
    ...ownFiles.flatMap((file) => unknownLazyImports(workspace, file)),
    ...ownFiles.flatMap((file) => workspace.tree.encodingWarning(file) ?? []),
    ...notes.filter((note) => !isError(note)),
  ]);
  if (diagnostics.some(isError)) throw new StagesimError('load', diagnostics.filter(isError));
  return diagnostics;
}

function fatalOnlyIn(
  problems: Diagnostic[],
  findFiles: () => ReadonlySet<ProjectPath | undefined>,
): Diagnostic[] {
  if (!problems.some(isError)) return problems;
  const files = findFiles();
  return problems.map((problem) => (files.has(problem.file) ? problem : { ...problem, severity: 'warning' }));
}

/** Sorts by place, since esbuild works in parallel, and drops repeats. */
function inOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byPlace = diagnostics.toSorted((a, b) => {
    if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1;
    return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
  });
  const distinct = new Map<string, Diagnostic>();
  for (const diagnostic of byPlace) {
    const place = PACKAGE_CODES.includes(diagnostic.code) ? '' : formatLocation(diagnostic);
    const key = `${place} ${diagnostic.message}`;
    if (!distinct.has(key)) distinct.set(key, diagnostic);
  }
  return [...distinct.values()];
}
