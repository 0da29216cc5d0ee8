import type { Diagnostic, RaceEvent } from '@stagesim/events';
import type { SearchResult } from './explorer.ts';

const OPENINGS = { crash: 'The app crashed. ', failure: '', screen: '' } as const;
const CHOICES_SHOWN = 5;

/** Such as `All 12 schedules were tried`. */
export function describeSchedulesTried({ schedules, exhaustive }: SearchResult): string {
  if (exhaustive)
    return schedules === 1 ? 'The only schedule was tried' : `All ${schedules} schedules were tried`;
  return `${schedules === 1 ? '1 schedule was' : `${schedules} schedules were`} tried, which is not all`;
}

/** Turns a finding into a diagnostic. `remedy` says how to replay it. */
export function findingAsDiagnostic(finding: RaceEvent, tried: number, remedy: string): Diagnostic {
  const { kind, message, cause, choices, schedules, file, line, column } = finding;
  const more = choices.length - CHOICES_SHOWN;
  const needs = [...choices.slice(0, CHOICES_SHOWN), ...(more > 0 ? [`${more} more`] : [])].join(', and ');
  const lines = [
    OPENINGS[kind] + message,
    `Why: ${cause}.`,
    ...(needs === cause ? [] : [`When: ${needs || 'in the usual schedule'}.`]),
    `Seen in ${schedules} of ${tried} schedules.`,
  ];
  return { severity: 'error', code: 'RACE_FOUND', file, line, column, message: lines.join('\n'), remedy };
}
