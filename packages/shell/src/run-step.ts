import { checkValue, joinWords, rules } from '@stagesim/device';
import { StagesimError } from '@stagesim/events';
import { curlyQuoteWarning, withCurlyQuoteHint } from './curly-quotes.ts';
import { badStep } from './faults.ts';
import type { StepContext, StepDefinition } from './step.ts';
import { findStep, usageOf } from './table.ts';
import { splitWords } from './words.ts';

interface PreparedStep {
  /** The step without its comment and spare spaces. */
  readonly text: string;
  readonly take: ReturnType<StepDefinition['prepare']>;
}

/** Throws a `usage` error if the step is written wrongly. It needs no device. */
export function prepareStep(step: string): PreparedStep {
  try {
    return parseStep(step);
  } catch (error) {
    throw withCurlyQuoteHint(error, step);
  }
}

function parseStep(step: string): PreparedStep {
  const words = splitWords(step);
  if (words.length === 0) throw badStep('The step is empty.', 'Write a step; help lists them.');
  const definition = findStep(words);
  try {
    return {
      text: joinWords(words),
      take: definition.prepare(words.slice(definition.name.split(' ').length)),
    };
  } catch (error) {
    if (!(error instanceof StagesimError)) throw error;
    const withUsage = error.diagnostics.map((fault) => ({
      ...fault,
      code: 'BAD_STEP',
      remedy: `${fault.remedy}\nUsage: ${usageOf(definition)}`,
    }));
    throw new StagesimError('usage', withUsage);
  }
}

/** Takes one step and gives what it printed, which is also an `output` event. */
export async function runStep(context: StepContext, step: string): Promise<string> {
  checkValue('A step', step, rules.string);
  const { text, take } = prepareStep(step);
  const { simulation } = context;
  const { trace } = simulation;
  simulation.checkUsable();
  // An action records itself, maybe on a peer. A step that only looks, or fails before acting, does not.
  let isRecorded = false;
  const subscriptions = [simulation.system, ...simulation.system.peers.paired].map((system) =>
    system.trace.subscribe(({ type }) => {
      isRecorded ||= type === 'step';
    }),
  );
  const warning = curlyQuoteWarning(step, context.device.screen);
  let output: string | undefined;
  try {
    output = await take(context);
  } catch (error) {
    throw warning ? withCurlyQuoteHint(error, step) : error;
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
    if (!isRecorded) trace.emit({ type: 'step', step: text });
  }
  if (warning) simulation.system.diagnose(warning);
  if (output) trace.emit({ type: 'output', text: output });
  simulation.failures.throwIfAny();
  return output ?? '';
}
