import { inspect, types } from 'node:util';
import { checkOptions, checkValue, oneOf, type Rule } from '@stagesim/device';
import { describeEvent, nearestName, type TraceEvent } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';
import type { Occurrence } from './types.ts';

/** One entry of an expected list. */
export interface Pattern {
  readonly label: string;
  matches(event: TraceEvent): boolean;
  /** What may have been meant, if it matches none of the events. */
  hint(events: readonly TraceEvent[]): string;
}

const NAME: Rule = {
  expected: 'a string that is not empty',
  accepts: (value) => typeof value === 'string' && value !== '',
};
const LOG_TEXT: Rule = {
  expected: `${NAME.expected}, or a RegExp`,
  accepts: (value) => NAME.accepts(value) || types.isRegExp(value),
};
const CALLBACK: Rule = {
  expected: "the ability's or module's name, a dot and the callback, as in EntryAbility.onCreate",
  accepts: (value) => typeof value === 'string' && /^.+\.\w+$/.test(value),
};
const OCCURRENCE: Rule = {
  expected: 'the name of a callback, { log }, { page } or { task, state }',
  accepts: (value) => isRecord(value) && ['log', 'page', 'task'].some((key) => value[key] !== undefined),
};

/** How a failed assertion lists an event. A log is quoted, so that it takes one line and its spaces show. */
export function labelOf(event: TraceEvent): string {
  if (event.type !== 'log') return describeEvent(event).text;
  return `log ${inspect(event.message, { breakLength: Number.POSITIVE_INFINITY })}`;
}

/** Matches the events of one type that have this label. */
function labelPattern(type: TraceEvent['type'], label: string): Pattern {
  return {
    label,
    matches: (event) => event.type === type && labelOf(event) === label,
    hint(events) {
      const near = nearestName(label, events.filter((event) => event.type === type).map(labelOf));
      return near === undefined ? '' : `The nearest that did is ${near}.`;
    },
  };
}

/** With an `owner`, the name may leave the ability out. */
export function callbackPattern(name: string, owner?: string): Pattern {
  checkValue('The name of a callback', name, owner === undefined ? CALLBACK : NAME);
  return labelPattern('lifecycle', name.includes('.') ? name : `${owner}.${name}`);
}

export function logPattern(text: string | RegExp): Pattern {
  checkValue('The text of a log', text, LOG_TEXT);
  // Unlike `test`, `search` keeps no position between calls.
  const isIn = (message: string): boolean =>
    typeof text === 'string' ? message.includes(text) : message.search(text) >= 0;
  return {
    label: `log ${inspect(text)}`,
    matches: (event) => event.type === 'log' && isIn(event.message),
    hint: () => '',
  };
}

export function occurrencePattern(occurrence: Occurrence): Pattern {
  if (typeof occurrence === 'string') return callbackPattern(occurrence);
  checkValue('An entry of the list', occurrence, OCCURRENCE);
  if ('log' in occurrence) {
    checkOptions('a log entry', occurrence, { log: LOG_TEXT });
    return logPattern(occurrence.log);
  }
  if ('page' in occurrence) {
    checkOptions('a page entry', occurrence, { page: NAME });
    return labelPattern('page', `page ${occurrence.page}`);
  }
  checkOptions('a task entry', occurrence, { task: NAME, state: oneOf('started', 'succeeded', 'failed') });
  return labelPattern('startup', `task ${occurrence.task} ${occurrence.state ?? 'succeeded'}`);
}
