import { isFunction } from '@stagesim/kernel';
import { answerLater, parameterError } from '@stagesim/sdk';
import type { AppProcess } from '../../app/app-process.ts';
import { abilityError } from '../../errors.ts';
import type { ExtensionRecord } from '../../extensions/extension-record.ts';
import type { AbilityRecord } from '../../system/ability-record.ts';

type Call = (...args: unknown[]) => unknown;

/** It checks its arguments, which throws at once, and gives the work whose outcome is the answer. */
export type Operation = (...args: unknown[]) => () => unknown;

/** Each operation in promise and callback form. The modules from before API 9 answer with a zero error. */
export function answering(
  { realm }: AppProcess,
  operations: Record<string, Operation>,
  zeroError = false,
): Record<string, Call> {
  const entries = Object.entries(operations).map(([name, operation]): [string, Call] => [
    name,
    (...args) =>
      answerLater(realm, name, args.find(isFunction), operation(...args.filter((arg) => !isFunction(arg))), {
        zeroError,
      }),
  ]);
  return Object.fromEntries(entries);
}

export function requireSystemApp({ app }: AppProcess): void {
  if (!app.isSystemApp) throw abilityError('notSystemApp');
}

export function requirePermission({ app }: AppProcess, permission: string): void {
  if (!app.permissions.holds(permission)) throw abilityError('permissionDenied');
}

export function checkedText(value: unknown, name: string): string {
  if (typeof value !== 'string') throw parameterError(`Parse param ${name} failed, must be a string.`);
  return value;
}

export function checkedNumber(value: unknown, name: string): number {
  if (typeof value !== 'number') throw parameterError(`Parse param ${name} failed, must be a number.`);
  return value;
}

export function elementNameOf({ component, name }: AbilityRecord | ExtensionRecord): object {
  const { app, module } = component;
  return {
    deviceId: '',
    bundleName: app.bundleName,
    moduleName: module.name,
    abilityName: name,
    uri: '',
    shortName: '',
  };
}
