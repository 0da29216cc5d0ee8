import { type Diagnostic, StagesimError } from '@stagesim/events';
import type { ProjectPath } from '@stagesim/project';
import type { Message } from 'esbuild';
import { syntaxError } from '../parser/syntax.ts';
import { isCode } from '../resolution/files.ts';
import { defaultsToType, missingExportProblem } from './exports.ts';
import type { Linker } from './linker.ts';
import { locationOf, missingExportOf } from './messages.ts';
import type { Workspace } from './workspace.ts';

/** Tells the linker how to avoid each error at the next attempt. */
export function recoverFrom(errors: readonly Message[], workspace: Workspace, linker: Linker): void {
  const syntaxErrors = new Map<ProjectPath, Diagnostic[]>();
  const retried = new Set<ProjectPath>();
  const before = linker.repairCount;
  for (const error of errors) {
    const at = locationOf(workspace, error);
    if (!at) continue;
    const missing = missingExportOf(error);
    if (!missing) {
      syntaxErrors.set(at.file, [...(syntaxErrors.get(at.file) ?? []), syntaxError(at, `${error.text}.`)]);
    } else if (!linker.defaultsToType.has(at.file) && defaultsToType(workspace, at.file, missing)) {
      retried.add(at.file);
    } else {
      linker.breakImport(missing.file, {
        severity: 'error',
        ...missingExportProblem(workspace, missing),
        ...at,
      });
    }
  }
  for (const file of retried) linker.defaultsToType.add(file);
  for (const [file, found] of syntaxErrors) {
    // esbuild stops at a file's first error, while the ArkTS parser carries on.
    const parsed = isCode(file) ? workspace.parse(file).diagnostics : [];
    const parserErrors = parsed.filter(({ severity }) => severity === 'error');
    linker.broken.set(file, parserErrors.length > 0 ? parserErrors : found);
  }
  if (linker.repairCount > before) return;
  const diagnostics = errors.map((error) => syntaxError(locationOf(workspace, error) ?? {}, error.text));
  throw new StagesimError('load', diagnostics);
}
