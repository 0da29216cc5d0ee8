import type { StepContext } from './step.ts';
import { uiSteps } from './ui-steps.ts';

export async function runStep(context: StepContext, step: string): Promise<string> {
  const [name, ...args] = step.split(' ');
  return (await uiSteps.find((definition) => definition.name === name)?.prepare(args)(context)) ?? '';
}
