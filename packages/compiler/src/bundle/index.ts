import type { Project } from '@stagesim/project';
import type { CacheFolder } from '../cache/cache-folder.ts';
import type { Bundle } from '../cache/program-entry.ts';
import { guardDeadZones } from './dead-zones.ts';
import { collectDiagnostics } from './diagnostics.ts';
import { declaredEntries, refuseOutsideEntries, threadEntries } from './entries.ts';
import { entryModule } from './entry-module.ts';
import { runEsbuild, startEsbuild } from './esbuild.ts';
import { Linker } from './linker.ts';
import { checkLoops } from './loops.ts';
import { exposeModuleState } from './module-state.ts';
import { recoverFrom } from './recovery.ts';
import { trackTopLevelCode } from './top-level.ts';
import { Workspace } from './workspace.ts';

/**
 * Bundles until an attempt succeeds and calls for no further entries; most projects take one.
 * A broken file or import is replaced by code that throws, so that all errors are found and reported together.
 */
export async function bundle(
  project: Project,
  supplied: Readonly<Record<string, string>>,
  cache: CacheFolder,
): Promise<Bundle> {
  startEsbuild();
  const workspace = new Workspace(project, supplied, cache);
  const linker = new Linker(workspace);
  const entries = [...declaredEntries(workspace), ...threadEntries(workspace)];
  refuseOutsideEntries(workspace, entries);

  for (;;) {
    const entry = entryModule(workspace, entries, linker.files);
    const { errors, warnings, output } = await runEsbuild(linker.plugin(entry));
    if (linker.failure) throw linker.failure;
    if (!output) {
      recoverFrom(errors, workspace, linker);
    } else if (entry === entryModule(workspace, entries, linker.files)) {
      const code = exposeModuleState(trackTopLevelCode(guardDeadZones(output.code, workspace)), workspace);
      return {
        ...checkLoops({ code, sourceMap: output.sourceMap }),
        warnings: collectDiagnostics(workspace, linker, warnings, output.metafile),
        inputs: workspace.recorder.inputs,
      };
    }
  }
}
