import { unusualChoices, wordsOf } from './shrink.ts';
import type { Trial } from './trial.ts';

/** A moment of a run that a developer would recognise. */
interface Milestone {
  readonly clause: string;
  /** How much an order that involves it tends to explain. */
  readonly weight: number;
  /** Whether it is worth saying that a run ended without it. */
  readonly isAwaited?: boolean;
}

const Weight = {
  log: 1,
  arrival: 2,
  callback: 4,
  crash: 5,
  pageCallback: 5,
  moved: 6,
  landmark: 7,
} as const;
/** Milestones compared, from where two runs part. */
const HORIZON = 300;
const LOG_WIDTH = 60;
const CRASH: Milestone = { clause: 'the app crashed', weight: Weight.crash };

const pageName = (url: string): string => url.slice(url.lastIndexOf('/') + 1);

function milestoneOf(event: Trial['history'][number], moved: ReadonlySet<unknown>): Milestone | undefined {
  switch (event.type) {
    case 'page':
      return { clause: `page ${pageName(event.url)} was built`, weight: Weight.landmark };
    case 'pageCallback':
      return { clause: `${event.callback} of page ${pageName(event.url)} ran`, weight: Weight.pageCallback };
    case 'lifecycle':
      return { clause: `${event.target}.${event.callback} ran`, weight: Weight.callback };
    case 'startup':
      if (event.state === 'started') return { clause: `task ${event.task} started`, weight: Weight.callback };
      if (event.state !== 'succeeded') return undefined;
      return { clause: `task ${event.task} finished`, weight: Weight.landmark, isAwaited: true };
    case 'arrival': {
      const weight = moved.has(event.subject) ? Weight.moved : Weight.arrival;
      return { clause: `${event.subject} came`, weight, isAwaited: true };
    }
    case 'log':
      return {
        clause: `the app logged ${JSON.stringify(event.message.slice(0, LOG_WIDTH))}`,
        weight: Weight.log,
      };
    case 'crash':
      return CRASH;
    default:
      return undefined;
  }
}

/** In order, by a name that tells repeats apart. */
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

/** The weightiest two things that come in one order in `trial`, and in the other in `reference`. */
function findReversal(trial: Trial, reference: Trial): string | undefined {
  // Focus moves in most schedules, and seldom matters.
  const choices = [trial, reference]
    .flatMap(unusualChoices)
    .filter(({ point }) => point.race !== 'window-focus');
  const moved = new Set(choices.map(({ point }) => point.subject));
  const here = milestonesOf(trial, moved);
  const there = milestonesOf(reference, moved);
  const placeHere = new Map(here.map(([name], place) => [name, place]));
  const placeThere = new Map(there.map(([name], place) => [name, place]));
  const parting = here.findIndex(([name], place) => name !== there[place]?.[0]);
  if (parting < 0) return undefined;
  let best = { weight: 0, words: undefined as string | undefined };
  for (const [firstName, first] of here.slice(parting, parting + HORIZON)) {
    const end = placeThere.get(firstName) ?? (first === CRASH ? there.length : 0);
    for (const [secondName, second] of there.slice(parting, Math.min(end, parting + HORIZON))) {
      const place = placeHere.get(secondName) ?? (second.isAwaited ? Infinity : -1);
      const weight = first.weight + second.weight;
      if (place > (placeHere.get(firstName) as number) && weight > best.weight)
        best = { weight, words: `${first.clause} before ${second.clause}` };
    }
  }
  return best.words;
}

/** Pool tasks can touch the same data in either order, and still start and finish in the same one. */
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

/** Why `trial` went otherwise than `reference`, as in "page Index was built before task LoadTheme finished". */
export function explain(trial: Trial, reference: Trial): string {
  const reversal = findReversal(trial, reference);
  if (reversal) return reversal;
  const own = unusualChoices(trial).map(wordsOf);
  const avoided = unusualChoices(reference).map(wordsOf);
  const overlap = findOverlap(trial, [...own, ...avoided]);
  if (overlap) return overlap;
  return own.length > 0 ? own.join(', and ') : `it passes only if ${avoided.join(', and ')}`;
}
