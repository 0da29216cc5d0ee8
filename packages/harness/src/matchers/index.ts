import { type Ability, checkValue, type Device, type Rule, systemOf } from '@stagesim/device';
import type { TraceEvent } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';
import { checkAbilityCallbacks, checkNames } from './known-names.ts';
import { type MatchResult, matchExactly, matchInOrder } from './order.ts';
import { callbackPattern, labelOf, logPattern, occurrencePattern } from './patterns.ts';
import type { DeviceMatchers, Occurrence } from './types.ts';

const SHOWN_LOGS = 20;

const isDevice = (value: unknown): value is Device => isRecord(value) && Array.isArray(value.events);
const isAbility = (value: unknown): value is Ability => isRecord(value) && Array.isArray(value.callbacks);

const DEVICE: Rule = { expected: 'a device', accepts: isDevice };
const DEVICE_OR_ABILITY: Rule = {
  expected: 'a device or an ability; is an await missing?',
  accepts: (value) => isDevice(value) || isAbility(value),
};
const LIST: Rule = { expected: 'an array', accepts: Array.isArray };
const FILLED_LIST: Rule = {
  expected: 'an array with at least one entry, since an empty one would always pass',
  accepts: (value) => Array.isArray(value) && value.length > 0,
};

function eventsOfDevice(received: unknown): readonly TraceEvent[] {
  checkValue('The value given to expect', received, DEVICE);
  return (received as Device).events;
}

function lifecycleOf(received: unknown): { events: TraceEvent[]; owner?: string } {
  checkValue('The value given to expect', received, DEVICE_OR_ABILITY);
  if (!isAbility(received))
    return { events: eventsOfDevice(received).filter(({ type }) => type === 'lifecycle') };
  const { name, callbacks } = received;
  const common = { type: 'lifecycle', time: 0, kind: 'ability', target: name } as const;
  return { events: callbacks.map((callback) => ({ ...common, callback })), owner: name };
}

function listLogs(events: readonly TraceEvent[]): string {
  if (events.length === 0) return 'Nothing was logged.';
  const omitted = events.length > SHOWN_LOGS ? [`(${events.length - SHOWN_LOGS} earlier)`] : [];
  return ['Actual:', ...omitted, ...events.slice(-SHOWN_LOGS).map(labelOf)].join('\n  ');
}

/** With `.not`, a misspelt name would always pass, so it is refused. Without `.not` it fails anyway. */
function checkNamesUnderNot(state: MatcherState, received: unknown, entries: readonly Occurrence[]): void {
  if (!state.isNot) return;
  const system = systemOf(received as Device);
  if (system) checkNames(entries, system);
  else if (isAbility(received)) checkAbilityCallbacks(entries, received.name);
}

interface MatcherState {
  readonly isNot: boolean;
}

interface RunnerResult {
  readonly pass: boolean;
  message(): string;
}

/** A stand-in may be why the app did not do what was expected. */
function unsimulatedNote(received: unknown): string[] {
  const apis = isDevice(received) ? received.unsimulated : [];
  return apis.length > 0 ? [`The app used APIs that are not simulated: ${apis.join(', ')}.`] : [];
}

function toRunnerResult(received: unknown, { pass, claim, explain }: MatchResult): RunnerResult {
  const subject = isAbility(received) ? received.name : 'the device';
  const heading = `Expected ${subject} ${pass ? 'not ' : ''}${claim}.`;
  return { pass, message: () => [heading, explain(), ...unsimulatedNote(received)].join('\n\n') };
}

/** The matchers for `expect.extend`. A wrong call throws rather than fails, so that `.not` cannot turn it into a pass. */
export const matchers = {
  toHaveLifecycle(this: MatcherState, received: unknown, names: readonly string[]): RunnerResult {
    const { events, owner } = lifecycleOf(received);
    checkValue('The list of callbacks', names, FILLED_LIST);
    const patterns = Array.from(names, (name) => callbackPattern(name, owner));
    checkNamesUnderNot(this, received, names);
    return toRunnerResult(received, matchInOrder(patterns, events));
  },

  toHaveExactLifecycle(this: MatcherState, received: unknown, names: readonly string[]): RunnerResult {
    const { events, owner } = lifecycleOf(received);
    checkValue('The list of callbacks', names, LIST);
    const patterns = Array.from(names, (name) => callbackPattern(name, owner));
    checkNamesUnderNot(this, received, names);
    return toRunnerResult(received, matchExactly(patterns, events));
  },

  toHaveInOrder(this: MatcherState, received: unknown, occurrences: readonly Occurrence[]): RunnerResult {
    const events = eventsOfDevice(received);
    checkValue('The expected list', occurrences, FILLED_LIST);
    const patterns = Array.from(occurrences, occurrencePattern);
    checkNamesUnderNot(this, received, occurrences);
    return toRunnerResult(received, matchInOrder(patterns, events));
  },

  toHaveLogged(received: unknown, text: string | RegExp): RunnerResult {
    const logs = eventsOfDevice(received).filter(({ type }) => type === 'log');
    const { label, matches } = logPattern(text);
    const found = logs.filter(matches);
    const pass = found.length > 0;
    return toRunnerResult(received, {
      pass,
      claim: `to ${label}`,
      explain: () => listLogs(pass ? found : logs),
    });
  },
} satisfies Record<keyof DeviceMatchers, unknown>;
