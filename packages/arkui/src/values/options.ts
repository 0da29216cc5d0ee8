import { isFunction, isRecord } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/sdk';

export type Options = Readonly<Record<string, unknown>>;

/** The app's object of options, or an empty one for anything else. */
export function optionsOf(value: unknown): Options {
  return isRecord(value) && !isStandIn(value) ? value : {};
}

/** A copy of the app's array, or an empty one for anything else. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? [...value] : [];
}

export function numberOr(value: unknown, fallback: number): number {
  return typeof value === 'number' ? value : fallback;
}

/** The function of a CustomBuilder, which is given bare or as `{ builder }`. */
export function builderOf(value: unknown): unknown {
  const builder = isFunction(value) ? value : optionsOf(value).builder;
  return isFunction(builder) && !isStandIn(builder) ? builder : undefined;
}
