import type { Device } from '@stagesim/device';
import { steps } from './language.ts';
import { settingNames } from './steps/settings.ts';
import { argumentUsage, type StepDefinition } from './steps/step.ts';

/** The placeholder that the usage has for the word after `previous`. */
function placeholder(usage: string, previous: string | undefined): string | undefined {
  const words = usage.split(/[^\w-]+/).filter(Boolean);
  return previous?.startsWith('-') ? words[words.indexOf(previous) + 1] : words[0];
}

function candidateArguments(device: Device, step: StepDefinition, given: readonly string[]): string[] {
  const usage = argumentUsage(step);
  const flags = usage.match(/(?<![\w-])--?[a-zA-Z]+/g) ?? [];
  switch (placeholder(usage, given.at(-1))) {
    case 'bundle':
      return device.apps.map(({ bundleName }) => bundleName);
    case 'ability':
      return [...device.apps.flatMap((app) => app.abilities.map(({ name }) => name)), ...flags];
    case 'key':
      return step.name === 'config' ? settingNames.map((name) => `${name}=`) : [];
    case 'step':
      return nextWords(given);
    default:
      return flags;
  }
}

/** The words that continue a step's name. */
function nextWords(given: readonly string[]): string[] {
  const names = steps.map(({ name }) => name.split(' '));
  const begun = names.filter((words) => given.every((word, index) => word === words[index]));
  return begun.flatMap((words) => words[given.length] ?? []);
}

/** What the last word of a half-typed step may become, and that word, as `readline` wants them. */
export function completeStep(device: Device, line: string): [candidates: string[], word: string] {
  const given = line.trimStart().split(/\s+/);
  const word = given.pop() ?? '';
  const step = steps.find(({ name }) => `${given.join(' ')} `.startsWith(`${name} `));
  const candidates = step
    ? candidateArguments(device, step, given.slice(step.name.split(' ').length))
    : nextWords(given);
  return [[...new Set(candidates)].filter((candidate) => candidate.startsWith(word)), word];
}
