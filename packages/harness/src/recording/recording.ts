import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { failure, type TraceEvent } from '@stagesim/events';
import {
  type CoverageCollector,
  CoverageProbe,
  type Instruments,
  type Program,
  type ScriptCoverage,
} from '@stagesim/kernel';
import type { CoverageReport } from '../coverage/model.ts';
import { type CoveredProgram, withSources } from '../coverage/sources.ts';
import { checkTracePath, checkWritable } from './destination.ts';
import type { StartupPath } from './startup/model.ts';
import { TaskMeter } from './startup/task-meter.ts';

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

/** The coverage of every device that it is given to. */
class CoverageRun implements CoverageCollector {
  readonly #dir: string;
  readonly #programs = new Map<string, CoveredProgram>();
  readonly #poolCounts: ScriptCoverage[] = [];
  readonly #probe: CoverageProbe;

  constructor(dir: string) {
    checkCoverageDir(dir);
    this.#dir = dir;
    this.#probe = new CoverageProbe();
  }

  addProgram(program: Program, root: string): void {
    this.#programs.delete(program.id);
    this.#programs.set(program.id, withSources(program, root));
  }

  addCounts(scripts: readonly ScriptCoverage[]): void {
    this.#poolCounts.push(...scripts);
  }

  async save(): Promise<CoverageReport> {
    const scripts = [...this.#probe.take([...this.#programs.keys()]), ...this.#poolCounts];
    const { saveCoverage } = await import('../coverage/report.ts');
    return saveCoverage(join(this.#dir, LCOV_FILE), [...this.#programs.values()], scripts);
  }
}

export interface Recording {
  /** For each device that is to be measured. */
  readonly instruments: Instruments;
  /** Writes the files. */
  finish(events: readonly TraceEvent[]): Promise<Recorded>;
}

/** Checks the paths. What is not asked for is neither measured nor loaded. */
export function startRecording({ tracePath, coverageDir }: RecordingPlan): Recording {
  if (tracePath !== undefined) checkTracePath(tracePath);
  const profiler = tracePath === undefined ? undefined : new TaskMeter();
  const coverage = coverageDir === undefined ? undefined : new CoverageRun(coverageDir);
  return {
    instruments: { profiler, coverage },
    finish: async (events) => ({
      trace: tracePath === undefined ? undefined : await saveTimeline(tracePath, events),
      coverage: await coverage?.save(),
    }),
  };
}

async function saveTimeline(path: string, events: readonly TraceEvent[]): Promise<Recorded['trace']> {
  const { saveTrace } = await import('./save.ts');
  return { path, startups: saveTrace(path, events).startups };
}
