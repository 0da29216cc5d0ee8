import { type Diagnostic, formatLocation, StagesimError } from '@stagesim/kernel';
import type { Project, ProjectPath } from '@stagesim/project';
import type { Message } from 'esbuild';
import type { Compilation } from '../cache/program-entry.ts';
import type { Store } from '../cache/store.ts';
import { syntaxError } from '../lowering/syntax.ts';
import { isCode } from '../resolution/files.ts';
import { declaredEntries, launchEntries, threadEntries } from './entries.ts';
import { entryModule } from './entry-module.ts';
import { runEsbuild } from './esbuild.ts';
import { type ImportFinding, Linker } from './linker.ts';
import { locationOf, missingExportFault, missingExportOf, missingTypeImports } from './messages.ts';
import { DEFAULT_EXPORT_OF_NAME } from './modules.ts';
import { Workspace } from './workspace.ts';

const PACKAGE_CODES = ['BYTE_CODE_HAR', 'DEPENDENCY_MISSING'];

type FileDiagnostic = Diagnostic & { readonly file: ProjectPath };

/**
 * Bundles until an attempt succeeds and calls for no further entries; a sound project takes one.
 * Each fault is replaced by code that throws it, so all of them are known before any is judged.
 */
export async function bundle(
  project: Project,
  supplied: Readonly<Record<string, string>>,
  store: Store,
): Promise<Compilation> {
  const workspace = new Workspace(project, supplied, store);
  const linker = new Linker(workspace);
  const declared = declaredEntries(workspace);
  const entries = [...declared, ...threadEntries(workspace)];
  const importFaults: FileDiagnostic[] = [];

  for (let entry = entryModule(workspace, entries, []); ; ) {
    const { errors, warnings, output } = await runEsbuild(linker.plugin(entry));
    if (linker.failure) throw linker.failure;
    if (!output) {
      importFaults.push(...getRound(errors, workspace, linker));
      continue;
    }
    const previous = entry;
    entry = entryModule(workspace, entries, linker.files);
    if (entry !== previous) continue;

    const findings = importFindings(warnings, workspace);
    importFaults.push(...findings.filter(({ severity }) => severity === 'error'));
    const diagnostics = sorted([
      ...judge([...linker.broken.values()].flat(), () => linker.graph.reachableFrom(declared, 'all imports')),
      ...judge(importFaults, () => linker.graph.reachableFrom(launchEntries(workspace), 'static imports')),
      ...findings.filter(({ severity }) => severity !== 'error'),
      ...missingTypeImports(workspace, output.metafile),
      ...[...linker.files].flatMap((file) => loweringWarnings(workspace, file)),
    ]);
    const fatal = diagnostics.filter(({ severity }) => severity === 'error');
    if (fatal.length > 0) throw new StagesimError('load', fatal);
    return {
      compiled: { program: output.program, warnings: diagnostics },
      inputs: workspace.recorder.inputs,
    };
  }
}

/** Tells the linker how to avoid each error at the next attempt. Gives the faults of imports. */
function getRound(errors: readonly Message[], workspace: Workspace, linker: Linker): FileDiagnostic[] {
  const importFaults: FileDiagnostic[] = [];
  const syntaxErrors = new Map<ProjectPath, Diagnostic[]>();
  let madeProgress = false;
  for (const error of errors) {
    const at = locationOf(workspace, error);
    if (!at) continue;
    const missing = missingExportOf(error);
    if (!missing) {
      syntaxErrors.set(at.file, [...(syntaxErrors.get(at.file) ?? []), syntaxError(at, `${error.text}.`)]);
    } else if (mayDefaultToType(workspace, linker, at.file, error)) {
      linker.defaultsToType.add(at.file);
      madeProgress = true;
    } else {
      const fault = missingExportFault(workspace, missing);
      importFaults.push({ severity: 'error', ...fault, ...at });
      madeProgress = linker.sever(at.file, missing.file, fault.message) || madeProgress;
    }
  }
  for (const [file, found] of syntaxErrors) {
    // esbuild stops at a file's first fault, where the ArkTS parser carries on.
    const parsed = isCode(file)
      ? workspace.parse(file).diagnostics.filter(({ severity }) => severity === 'error')
      : [];
    madeProgress ||= !linker.broken.has(file);
    linker.broken.set(file, parsed.length > 0 ? parsed : found);
  }
  if (madeProgress) return importFaults;
  throw new StagesimError(
    'load',
    errors.map((error) => syntaxError(locationOf(workspace, error) ?? {}, error.text)),
  );
}

/** `import { T } from './types'; export default T;` looks like a use of a value to esbuild. */
function mayDefaultToType(workspace: Workspace, linker: Linker, file: ProjectPath, error: Message): boolean {
  const name = DEFAULT_EXPORT_OF_NAME.exec(workspace.textOf(file))?.[1];
  const isThatName = name !== undefined && error.location?.lineText.split(/[^\w$]+/).includes(name) === true;
  const target = missingExportOf(error)?.file;
  const isType =
    isThatName &&
    target !== undefined &&
    new RegExp(`\\b(interface|type)\\s+${name.replaceAll('$', '\\$')}\\b`).test(workspace.textOf(target));
  return isType && !linker.defaultsToType.has(file);
}

function importFindings(warnings: readonly Message[], workspace: Workspace): FileDiagnostic[] {
  return warnings.flatMap((warning): FileDiagnostic[] => {
    const finding = warning.detail as ImportFinding | undefined;
    const at = finding && locationOf(workspace, warning);
    return at ? [{ severity: finding.stopsImporter ? 'error' : 'warning', ...finding.fault, ...at }] : [];
  });
}

function loweringWarnings(workspace: Workspace, file: ProjectPath): Diagnostic[] {
  return workspace.lowered(file)?.diagnostics.filter(({ severity }) => severity !== 'error') ?? [];
}

/** A fault stays an error only in the files that `findCritical` gives. */
function judge(
  faults: readonly Diagnostic[],
  findCritical: () => ReadonlySet<ProjectPath | undefined>,
): Diagnostic[] {
  if (faults.length === 0) return [];
  const critical = findCritical();
  return faults.map((fault) => (critical.has(fault.file) ? fault : { ...fault, severity: 'warning' }));
}

/** By place, since esbuild works in parallel. A package's trouble is told once, not at each import. */
function sorted(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byPlace = diagnostics.toSorted((a, b) => {
    if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1;
    return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
  });
  const told = new Set<string>();
  return byPlace.filter((diagnostic) => {
    const place = PACKAGE_CODES.includes(diagnostic.code) ? '' : formatLocation(diagnostic);
    const key = `${place} ${diagnostic.message}`;
    return !told.has(key) && told.add(key);
  });
}
