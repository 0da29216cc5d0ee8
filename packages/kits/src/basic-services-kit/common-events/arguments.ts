import { type AppProcess, type ParameterLoss, readWant } from '@stagesim/ability-runtime';
import { isRecord } from '@stagesim/kernel';
import { parameterError, string } from '@stagesim/sdk';
import type { CommonEvent, SubscribeInfo } from './service.ts';

const MAX_EVENTS = 512;
const UNDEFINED_USER = -2;

/** A field that is present must have its type, even if its value is `undefined`. */
function field<Value>(source: Record<string, unknown>, name: string, fallback: Value): Value {
  if (!(name in source)) return fallback;
  if (typeof source[name] === typeof fallback) return source[name] as Value;
  throw parameterError(`Incorrect parameter types. The type of ${name} must be ${typeof fallback}.`);
}

function strings(list: unknown): string[] {
  if (!Array.isArray(list)) throw parameterError();
  return Array.from(list, (item) => string(item));
}

export function readSubscribeInfo(source: unknown): SubscribeInfo {
  if (!isRecord(source)) throw parameterError();
  const events = strings(source.events);
  if (events.length === 0 || events.length > MAX_EVENTS) throw parameterError();
  return {
    events,
    publisherPermission: field(source, 'publisherPermission', ''),
    publisherDeviceId: field(source, 'publisherDeviceId', ''),
    publisherBundleName: field(source, 'publisherBundleName', ''),
    userId: field(source, 'userId', UNDEFINED_USER),
    priority: field(source, 'priority', 0),
  };
}

export function readEvent({ app, realm }: AppProcess, event: unknown, options: unknown = {}): CommonEvent {
  if (!isRecord(options)) throw parameterError();
  const onLoss = ({ path, what }: ParameterLoss): void =>
    realm.diagnose({
      severity: 'warning',
      code: 'EVENT_PARAMETER_LOST',
      message: `In the common event "${event}", ${path} ${what}.`,
      remedy: 'Send strings, numbers, booleans, plain objects and arrays of one type.',
    });
  const { parameters } = readWant({ parameters: field(options, 'parameters', {}) }, { onLoss });
  return {
    event: string(event),
    publisher: app,
    bundleName: field(options, 'bundleName', ''),
    code: field(options, 'code', 0) | 0,
    data: field(options, 'data', ''),
    parameters,
    subscriberPermissions: strings(field(options, 'subscriberPermissions', [])),
    isOrdered: field(options, 'isOrdered', false),
    isSticky: field(options, 'isSticky', false),
  };
}
