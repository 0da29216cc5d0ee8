import { type ChoicePoint, topicOf } from '@stagesim/kernel';
import { type Choice, runTrial, type Scenario, type Trial } from './trial.ts';

const MAX_RUNS = 150;

export const unusualChoices = ({ choices }: Trial): Choice[] => choices.filter(({ outcome }) => outcome > 0);

export const describeChoice = ({ point, outcome }: Choice): string => point.outcomes[outcome] as string;

/** Whether a run shows the problem that is being looked for. */
export type Shows = (trial: Trial) => boolean;

const nameOf = (point: ChoicePoint, repeat: number): string => `${repeat} ${topicOf(point)}`;

/** Runs with only these unusual choices. Each is found by its text, since dropping one renumbers the rest. */
function runWith(scenario: Scenario, choices: readonly Choice[]): Promise<Trial> {
  const wanted = new Map(
    choices.map((choice) => [nameOf(choice.point, choice.repeat), describeChoice(choice)]),
  );
  return runTrial(scenario, (point, repeat) =>
    Math.max(0, point.outcomes.indexOf(wanted.get(nameOf(point, repeat)) ?? '')),
  );
}

/** Drops unusual choices, in ever smaller batches, for as long as the run still `shows` what it did. */
export async function shrink(scenario: Scenario, trial: Trial, shows: Shows): Promise<Trial> {
  let best = trial;
  let runs = 0;
  const attempt = async (choices: readonly Choice[]): Promise<boolean> => {
    if (choices.length === 0 || runs++ >= MAX_RUNS) return false;
    const candidate = await runWith(scenario, choices);
    if (shows(candidate)) best = candidate;
    return best === candidate;
  };
  const dropBatches = async (size: number): Promise<boolean> => {
    const before = best;
    for (let start = 0; start < unusualChoices(best).length; ) {
      const choices = unusualChoices(best);
      if (!(await attempt([...choices.slice(0, start), ...choices.slice(start + size)]))) start += size;
    }
    return best !== before;
  };
  for (let size = unusualChoices(best).length >> 1; size > 1; size >>= 1) await dropBatches(size);
  while (await dropBatches(1));

  // Try outcome 1, the mildest, for each choice. A slightly late result explains more than a very slow one.
  for (let index = 0; index < unusualChoices(best).length; index += 1) {
    const choices = unusualChoices(best);
    const choice = choices[index] as Choice;
    if (choice.outcome > 1)
      await attempt(choices.map((each) => (each === choice ? { ...each, outcome: 1 } : each)));
  }
  return best;
}
