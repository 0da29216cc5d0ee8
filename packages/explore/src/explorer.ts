import { type RaceEvent, StagesimError, type UnsimulatedEvent } from '@stagesim/events';
import { chooserForSeed } from '@stagesim/kernel';
import { Findings } from './findings.ts';
import { RunComparator } from './run-comparator.ts';
import { Search } from './search.ts';
import { runTrial, type Scenario, type Trial } from './trial.ts';

/** How many schedules are tried if the user gives no number. */
export const DEFAULT_RUNS = 200;
/** Each finding takes many runs to shrink, and nobody fixes more than this at a time. */
const MAX_FINDINGS = 10;

/** What a search tried and found. */
export interface SearchResult {
  readonly schedules: number;
  readonly exhaustive: boolean;
  readonly findings: readonly RaceEvent[];
  /** The first use of each API, in any schedule. */
  readonly unsimulated: readonly UnsimulatedEvent[];
  /** When the usual run ended. */
  readonly endTime: number;
}

export type OnProgress = (schedules: number, findings: number) => void;

/** Runs a scenario under up to `runs` schedules. */
export async function searchSchedules(
  scenario: Scenario,
  runs: number,
  onProgress?: OnProgress,
): Promise<SearchResult> {
  const search = new Search(runs, scenario.options.seed ?? 0);
  const unsimulated = new Map<string, UnsimulatedEvent>();
  const usual = await runTrial(scenario, chooserForSeed(0));
  throwIfRefused(usual);
  const findings = new Findings(scenario, new RunComparator(scenario, usual));
  while (findings.size < MAX_FINDINGS) {
    const seed = search.next();
    if (seed === undefined) break;
    const trial = seed === 0 ? usual : await runTrial(scenario, chooserForSeed(seed));
    if (!search.record(trial)) continue;
    for (const event of trial.history) {
      if (event.type === 'unsimulated' && !unsimulated.has(event.api)) unsimulated.set(event.api, event);
    }
    await findings.consider(trial, seed);
    onProgress?.(search.schedules, findings.size);
  }
  return {
    schedules: search.schedules,
    exhaustive: search.isExhaustive,
    findings: findings.toEvents(),
    unsimulated: [...unsimulated.values()],
    endTime: usual.endTime,
  };
}

/** A wrong call, or a project that cannot be loaded, is the same under every schedule. */
function throwIfRefused({ thrown, problems }: Trial): void {
  const hasCrashed = problems.some(({ kind }) => kind === 'crash');
  if (!hasCrashed && thrown?.error instanceof StagesimError && thrown.error.kind !== 'run')
    throw thrown.error;
}
