import { isFunction, isRecord } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/sdk';

/** The app's object of options, or an empty one for anything else. */
export function optionsOf(value: unknown): Readonly<Record<string, unknown>> {
  return isRecord(value) && !isStandIn(value) ? value : {};
}

/** The function of a CustomBuilder, which is given bare or as `{ builder }`. */
export function builderOf(value: unknown): unknown {
  const builder = isFunction(value) ? value : optionsOf(value).builder;
  return isFunction(builder) && !isStandIn(builder) ? builder : undefined;
}
