import { failure, type Realm, reportError, toHost } from '@stagesim/kernel';
import type { Simulation } from '../simulation.ts';

export interface MethodCall {
  readonly realm: Realm;
  readonly instance: object;
  readonly target: (...args: unknown[]) => unknown;
  readonly args: unknown[];
  /** Such as `EntryAbility.save`. */
  readonly name: string;
}

/** Calls a method of the app on its main thread, and gives a copy of the result. */
export async function callAppMethod(simulation: Simulation, call: MethodCall): Promise<unknown> {
  const { realm, instance, target, args, name } = call;
  let outcome: { value: unknown } | { thrown: unknown } = { value: undefined };
  const returned = (value: unknown): void => {
    outcome = { value };
  };
  const threw = (thrown: unknown): void => {
    outcome = { thrown };
  };
  const invoke = (): void => {
    try {
      const result = Reflect.apply(target, instance, realm.adopt(args));
      if (!realm.follow(result, returned, threw)) returned(result);
    } catch (error) {
      threw(error);
    }
  };
  await simulation.act(undefined, () => realm.loop.post(() => realm.enter(invoke)));
  if ('value' in outcome) return toHost(outcome.value);
  throw thrownByApp(name, (outcome as { thrown: unknown }).thrown);
}

function thrownByApp(method: string, thrown: unknown): Error {
  const { name, message, file, line, column } = reportError(thrown);
  const error = failure('run', {
    code: 'METHOD_THREW',
    ...(file && { file, line, column }),
    message: `${method} threw ${name}: ${message}`,
    remedy: 'A copy of what it threw is the cause of this error.',
  });
  return Object.assign(error, { cause: toHost(thrown) });
}
