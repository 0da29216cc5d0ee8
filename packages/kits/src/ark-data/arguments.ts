import type { AppProcess } from '@stagesim/ability-runtime';
import { noteIgnoredError } from '@stagesim/ability-runtime';
import type { Diagnostic } from '@stagesim/events';
import { isFunction, isRecord, type Realm } from '@stagesim/kernel';
import { ArgumentError, deferAnswer } from '@stagesim/sdk';

export { ArgumentError };

export function badParameter(name: string, expected: string): ArgumentError {
  return new ArgumentError(401, `Parameter error. The ${name} must be ${expected}.`);
}

export function nonEmptyString(name: string, value: unknown): string {
  if (typeof value !== 'string' || value === '') throw badParameter(name, 'a non-empty string');
  return value;
}

export function contextDirectory(context: unknown, name: 'preferencesDir' | 'databaseDir'): string {
  const directory = isRecord(context) ? context[name] : undefined;
  if (typeof directory !== 'string') throw badParameter('context', 'a Context');
  return directory;
}

export type Operation = (...args: unknown[]) => unknown;

/** Runs `operation` now and answers later: to the last of `args` if that is a function, else by promise. */
export function callAsync(realm: Realm, api: string, args: unknown[], operation: Operation): unknown {
  const callback = args.at(-1);
  const answer = deferAnswer(realm, api, callback);
  try {
    answer.resolve(operation(...(isFunction(callback) ? args.slice(0, -1) : args)));
  } catch (error) {
    if (error instanceof ArgumentError) throw error;
    if (isFunction(callback) && callback.length === 0) noteIgnoredError(realm, error);
    answer.reject(error);
  }
  return answer.result;
}

/** Each operation as `name`, which answers later, and as `nameSync`. */
export function inBothForms(
  realm: Realm,
  owner: string,
  operations: Record<string, Operation>,
): Record<string, Operation> {
  const forms: Record<string, Operation> = {};
  for (const [name, operation] of Object.entries(operations)) {
    forms[name] = (...args) => callAsync(realm, `${owner}.${name}`, args, operation);
    forms[`${name}Sync`] = operation;
  }
  return forms;
}

/** Reports what the end of a process loses, unless the app or the device goes with it. */
export function reportLossAtExit(process: AppProcess, losses: () => Diagnostic[]): void {
  const { system, app } = process;
  process.signals.once('exit', () => {
    for (const loss of losses()) {
      system.loop.post(() => {
        if (app.isInstalled) system.diagnose(loss);
      });
    }
  });
}
