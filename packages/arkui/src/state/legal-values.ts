import { isRecord } from '@stagesim/kernel';
import { isStandIn } from '@stagesim/sdk';
import { stateError } from './errors.ts';
import { hasTrace, isObservedDeeply } from './observed-v2.ts';
import type { State } from './state.ts';

/** A V1 variable, as an error names it. An entry of a storage has no struct and no decorator. */
export interface Variable {
  readonly name: string;
  readonly struct?: string;
  readonly decorator?: string;
}

/** The first API level at which a device checks values. The check came with union types. */
const CHECKED_SINCE = 11;
const SIMPLE_TYPES = ['number', 'string', 'boolean'];

/** Follows checkIsSupportedValue and checkIsObject in arkui_ace_engine, pu_observed_property_abstract.ts. */
export function checkValue(state: State, { name, struct, decorator }: Variable, value: unknown): void {
  const takesObjectsOnly = decorator === '@ObjectLink';
  if (isLegal(value, takesObjectsOnly) || state.levels.api < CHECKED_SINCE) return;
  const expected = takesObjectsOnly
    ? 'undefined, null, or Object but not function, not V2 @ObservedV2 / @Trace class'
    : 'undefined, null, number, boolean, string, or Object but not function, not V2 @ObservedV2 / @Trace class, not makeObserved return value';
  const owner = struct ? `@Component '${struct}': ` : '';
  const variable = decorator ? `${decorator} '${name}'` : `'${name}'`;
  const message = `${owner}Illegal variable value error with decorated variable ${variable}: failed validation: ${expected}, attempt to assign value type: '${typeof value}'!`;
  throw stateError(state, 'ILLEGAL_VALUE', message, 'TypeError');
}

function isLegal(value: unknown, takesObjectsOnly: boolean): boolean {
  if (value === undefined || value === null) return true;
  if (SIMPLE_TYPES.includes(typeof value)) return !takesObjectsOnly;
  // A stand-in is a function, but the value that it stands for may be legal.
  if (isStandIn(value)) return true;
  return isRecord(value) && !hasTrace(value) && (takesObjectsOnly || !isObservedDeeply(value));
}
