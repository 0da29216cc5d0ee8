import { badStep, suggestName } from './faults.ts';
import { peerSteps } from './peer-steps.ts';
import type { StepDefinition } from './step.ts';
import { systemSteps } from './system-steps.ts';
import { aaSteps } from './tools/aa.ts';
import { bmSteps } from './tools/bm.ts';
import { uiSteps } from './ui-steps.ts';
import { userSteps } from './user-steps.ts';

const help: StepDefinition = {
  name: 'help',
  usage: '[step]',
  summary: 'Lists the steps, or explains one.',
  prepare(args) {
    const topic = `${args.join(' ')} `;
    const chosen = args.length === 0 ? steps : steps.filter(({ name }) => `${name} `.startsWith(topic));
    if (chosen.length === 0) throw unknownStep(args);
    return async () => describeSteps(chosen);
  },
};

/** The whole step language. */
export const steps: readonly StepDefinition[] = [
  ...userSteps,
  ...uiSteps,
  ...systemSteps,
  ...peerSteps,
  ...aaSteps,
  ...bmSteps,
  help,
];

const SUMMARY_COLUMN = 30;

export function usageOf({ name, usage }: StepDefinition): string {
  return `${name} ${usage}`.trim();
}

export function describeSteps(chosen: readonly StepDefinition[] = steps): string {
  const describe = (step: StepDefinition): string => {
    const usage = usageOf(step);
    const fits = usage.length < SUMMARY_COLUMN;
    return (fits ? usage.padEnd(SUMMARY_COLUMN) : `${usage}\n${' '.repeat(SUMMARY_COLUMN)}`) + step.summary;
  };
  return chosen.map(describe).join('\n');
}

export function findStep(words: readonly string[]): StepDefinition {
  const found = steps.find(({ name }) => name.split(' ').every((word, index) => word === words[index]));
  if (!found) throw unknownStep(words);
  return found;
}

function unknownStep([first = '', second = '']: readonly string[]): Error {
  const names = steps.map(({ name }) => name);
  const ofTool = names.filter((name) => name.startsWith(`${first} `));
  const written = ofTool.length > 0 ? `${first} ${second}`.trim() : first;
  const withTool = names.find((name) => name.endsWith(` ${first}`));
  const remedy = withTool
    ? `Did you mean ${withTool}?`
    : suggestName(written, ofTool.length > 0 ? ofTool : names);
  return badStep(`There is no step "${written}".`, remedy);
}
