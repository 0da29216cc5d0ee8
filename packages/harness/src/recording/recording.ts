import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CoverageProbe, failure, TaskMeter, type TraceEvent } from '@stagesim/kernel';
import type { CoverageReport } from '../coverage/model.ts';
import { type CoveredProgram, withSources } from '../coverage/sources.ts';
import { checkTracePath, checkWritable } from './destination.ts';
import type { StartupPath } from './startup/model.ts';

interface RecordingPlan {
  readonly tracePath?: string;
  readonly coverageDir?: string;
}

export interface Recorded {
  readonly trace?: { readonly path: string; readonly startups: readonly StartupPath[] };
  readonly coverage?: CoverageReport;
}

const LCOV_FILE = 'lcov.info';

/** The flag's value is optional, so it swallows a project that follows it. */
function checkCoverageDir(dir: string): void {
  if (['build-profile.json5', 'src/main/module.json5'].some((file) => existsSync(join(dir, file)))) {
    throw failure('usage', {
      code: 'BAD_COVERAGE_DIR',
      message: `${JSON.stringify(dir)} is a project, not a folder for coverage.`,
      remedy: 'Name the projects before --coverage, and after it nothing or a folder of its own.',
    });
  }
  checkWritable(join(dir, LCOV_FILE));
}

function startTrace(path: string): (events: readonly TraceEvent[]) => Promise<Recorded['trace']> {
  checkTracePath(path);
  TaskMeter.current = new TaskMeter();
  return async (events) => {
    const { saveTrace } = await import('./save.ts');
    return { path, startups: saveTrace(path, events).startups };
  };
}

function startCoverage(dir: string): () => Promise<CoverageReport> {
  checkCoverageDir(dir);
  const programs = new Map<string, CoveredProgram>();
  const probe = new CoverageProbe();
  probe.onProgram = (program, root) => {
    programs.delete(program.id);
    programs.set(program.id, withSources(program, root));
  };
  CoverageProbe.current = probe;
  return async () => {
    const scripts = [...probe.take([...programs.keys()]), ...probe.fromWorkers];
    const { saveCoverage } = await import('../coverage/report.ts');
    return saveCoverage(join(dir, LCOV_FILE), [...programs.values()], scripts);
  };
}

/**
 * Checks the paths, and measures every device of this Node process from now on. The returned function
 * writes the files. What is not asked for is neither measured nor loaded.
 */
export function startRecording({
  tracePath,
  coverageDir,
}: RecordingPlan): (events: readonly TraceEvent[]) => Promise<Recorded> {
  const finishTrace = tracePath === undefined ? undefined : startTrace(tracePath);
  const finishCoverage = coverageDir === undefined ? undefined : startCoverage(coverageDir);
  return async (events) => ({ trace: await finishTrace?.(events), coverage: await finishCoverage?.() });
}
