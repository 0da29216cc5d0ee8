import { checkValue, rules } from '@stagesim/device';
import { prepareStep } from './language.ts';
import type { StepContext } from './steps/step.ts';
import { curlyQuoteWarning, withCurlyQuoteHint } from './syntax/curly-quotes.ts';

/** Takes one step and gives what it printed, which is also an `output` event. */
export async function runStep(context: StepContext, step: string): Promise<string> {
  checkValue('A step', step, rules.string);
  const { text, take } = prepareStep(step);
  const { simulation } = context;
  const { trace } = simulation;
  simulation.checkUsable();
  // An action emits its own `step` event, maybe on a peer. A step that only reads, or that fails
  // before it acts, gets one here.
  let isRecorded = false;
  const subscriptions = [simulation.system, ...simulation.system.peers.paired].map((system) =>
    system.trace.subscribe(({ type }) => {
      isRecorded ||= type === 'step';
    }),
  );
  const warning = curlyQuoteWarning(step, context.device.screen);
  let result: unknown;
  try {
    result = await take(context);
  } catch (error) {
    throw warning ? withCurlyQuoteHint(error, step) : error;
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
    if (!isRecorded) trace.emit({ type: 'step', step: text });
  }
  if (warning) simulation.system.diagnose(warning);
  const output = typeof result === 'string' ? result : '';
  if (output) trace.emit({ type: 'output', text: output });
  simulation.failures.throwIfAny();
  return output;
}
