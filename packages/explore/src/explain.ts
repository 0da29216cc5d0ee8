import { describeEvent } from '@stagesim/events';
import { describeChoice, unusualChoices } from './shrink.ts';
import type { HistoryEntry, Trial } from './trial.ts';

/** A moment of a run that a developer would recognise. */
interface Milestone {
  readonly type: HistoryEntry['type'];
  /** The moment in words, such as `page Index was built`. */
  readonly clause: string;
  /** How likely it is to explain a race. Higher is more likely. */
  readonly weight: number;
  /** Whether it is worth saying that a run ended without it. */
  readonly isAwaited: boolean;
}

/** The kinds of entry that are milestones, and their weights. */
const WEIGHTS: Readonly<Record<string, number>> = {
  log: 1,
  arrival: 2,
  lifecycle: 4,
  'startup started': 4,
  crash: 5,
  pageCallback: 5,
  'arrival moved': 6,
  'startup succeeded': 7,
  page: 7,
};
/** How many milestones are compared, from the first place where two runs differ. */
const MAX_COMPARED = 300;

/** `moved` holds the subjects of the arrivals that an unusual choice has moved. */
function milestoneOf(entry: HistoryEntry, moved: ReadonlySet<unknown>): Milestone | undefined {
  const { type } = entry;
  let kind: string = type === 'startup' ? `startup ${entry.state}` : type;
  if (type === 'arrival' && moved.has(entry.subject)) kind = 'arrival moved';
  const weight = WEIGHTS[kind];
  const clause = type === 'arrival' ? `${entry.subject} came` : describeEvent(entry).clause;
  if (!weight || !clause) return undefined;
  return { type, clause, weight, isAwaited: type === 'arrival' || kind === 'startup succeeded' };
}

/** The milestones of a run in order, each with a name that tells repeats apart. */
function milestonesOf({ history }: Trial, moved: ReadonlySet<unknown>): [string, Milestone][] {
  const repeats = new Map<string, number>();
  return history.flatMap((event) => {
    const milestone = milestoneOf(event, moved);
    if (!milestone) return [];
    const repeat = repeats.get(milestone.clause) ?? 0;
    repeats.set(milestone.clause, repeat + 1);
    return [[`${repeat} ${milestone.clause}`, milestone]];
  });
}

/** Of the pairs of milestones whose order differs between the two runs, the one with the highest weight. */
function findReversal(trial: Trial, reference: Trial): string | undefined {
  // The order of window focus differs in most schedules, and is seldom the cause.
  const choices = [trial, reference]
    .flatMap(unusualChoices)
    .filter(({ point }) => point.race !== 'window-focus');
  const moved = new Set(choices.map(({ point }) => point.subject));
  const here = milestonesOf(trial, moved);
  const there = milestonesOf(reference, moved);
  const placeHere = new Map(here.map(([name], place) => [name, place]));
  const placeThere = new Map(there.map(([name], place) => [name, place]));
  const start = here.findIndex(([name], place) => name !== there[place]?.[0]);
  if (start < 0) return undefined;
  let best = { weight: 0, words: undefined as string | undefined };
  for (const [firstName, first] of here.slice(start, start + MAX_COMPARED)) {
    const end = placeThere.get(firstName) ?? (first.type === 'crash' ? there.length : 0);
    for (const [secondName, second] of there.slice(start, Math.min(end, start + MAX_COMPARED))) {
      const place = placeHere.get(secondName) ?? (second.isAwaited ? Infinity : -1);
      const weight = first.weight + second.weight;
      if (place > (placeHere.get(firstName) as number) && weight > best.weight)
        best = { weight, words: `${first.clause} before ${second.clause}` };
    }
  }
  return best.words;
}

/**
 * Finds two startup tasks that ran at the same time. Pool tasks can race for shared data even when they
 * start and finish in the usual order.
 */
function findOverlap({ history }: Trial, choices: readonly string[]): string | undefined {
  const isMoved = (task: string): boolean => choices.some((words) => words.includes(`"${task}"`));
  const running = new Set<string>();
  for (const event of history) {
    if (event.type !== 'startup') continue;
    if (event.state === 'succeeded' || event.state === 'failed') running.delete(event.task);
    if (event.state !== 'started') continue;
    const other = [...running].find((task) => isMoved(task) || isMoved(event.task));
    if (other) return `task ${event.task} started before task ${other} finished, and does not depend on it`;
    running.add(event.task);
  }
  return undefined;
}

/** Why `trial` ended differently from `reference`, as in "page Index was built before task LoadTheme finished". */
export function explain(trial: Trial, reference: Trial): string {
  const reversal = findReversal(trial, reference);
  if (reversal) return reversal;
  const own = unusualChoices(trial).map(describeChoice);
  const avoided = unusualChoices(reference).map(describeChoice);
  const overlap = findOverlap(trial, [...own, ...avoided]);
  if (overlap) return overlap;
  return own.length > 0 ? own.join(', and ') : `it passes only if ${avoided.join(', and ')}`;
}
