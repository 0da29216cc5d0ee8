// The trace records each action as the step that would repeat it.
import type { WantInit } from '../api/want.ts';

/** Quotes the words so that the step language reads them back. */
export function joinWords(words: readonly string[]): string {
  const quote = (word: string): string => `"${word.replace(/["\\]/g, '\\$&')}"`;
  return words.map((word) => (/^$|^#|[\s"']|\\(#|$)/.test(word) ? quote(word) : word)).join(' ');
}

/** The flag of `aa start` that sets each text field of a Want. */
export const FIELD_FLAGS = {
  deviceId: '-d',
  bundleName: '-b',
  abilityName: '-a',
  moduleName: '-m',
  uri: '-U',
  action: '-A',
  type: '-t',
} as const;

function parameterWords([key, value]: [string, unknown]): string[] {
  if (typeof value === 'boolean') return ['--pb', key, String(value)];
  if (typeof value === 'string') return ['--ps', key, value];
  return typeof value === 'number' && (value | 0) === value ? ['--pi', key, String(value)] : [];
}

/** The step that sends this Want, without the parameters that `aa` cannot express. */
export function describeStart(want: WantInit): string {
  const fields = Object.entries(FIELD_FLAGS).flatMap(([field, flag]) => {
    const value = want[field as keyof typeof FIELD_FLAGS];
    return value ? [flag, value] : [];
  });
  const entities = (want.entities ?? []).flatMap((entity) => ['-e', String(entity)]);
  const parameters = Object.entries(want.parameters ?? {}).flatMap(parameterWords);
  return joinWords(['aa', 'start', ...fields, ...entities, ...parameters]);
}
