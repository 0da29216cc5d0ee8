import { failure, nearestName, type StagesimError } from '@stagesim/events';

/** A step that is written wrongly, whatever state the device is in. */
export function badStep(message: string, remedy: string): StagesimError {
  return failure('usage', { code: 'BAD_STEP', message, remedy });
}

/** The remedy for a name that is not among `known`. */
export function suggestName(name: string, known: readonly string[], otherwise?: string): string {
  const near = nearestName(name, known);
  if (near !== undefined) return `Did you mean ${near}?`;
  return otherwise ?? `Use one of: ${known.join(', ')}.`;
}
