import type { State } from './state.ts';

// Follows business_error.ts of state_mgmt in arkui_ace_engine.
export const StateErrorCode = {
  CALLED_IN_COMPUTED: 140001,
  CALLED_IN_MONITOR: 140002,
  UNSUPPORTED_TYPE: 140103,
  INVALID_DEFAULT_CREATOR: 140104,
  DUPLICATE_STORAGE_KEY: 140105,
  INVALID_AREA_MODE: 140106,
  TYPE_MISMATCH: 140107,
  SET_IN_BUILDER: 140109,
  UNTRACKED_PROPERTY: 140110,
  MISSING_PROVIDE: 140112,
  DUPLICATE_PROVIDE: 140114,
  ILLEGAL_VALUE: 140115,
  INVALID_KEY: 140116,
} as const;

/** The first API level at which the errors from 140103 up have their code. */
const CODES_SINCE = 23;

/** State management has a BusinessError class of its own, which sets `name`. */
export function businessError({ realm }: State, code: number | string, message: string): Error {
  return Object.assign(new realm.intrinsics.Error(message), { code, name: 'BusinessError' });
}

/** A BusinessError, or on an older device an error of `oldClass` with no code. */
export function stateError(
  state: State,
  code: keyof typeof StateErrorCode,
  message: string,
  oldClass: 'Error' | 'TypeError' | 'ReferenceError' = 'Error',
): Error {
  if (state.levels.api >= CODES_SINCE) return businessError(state, StateErrorCode[code], message);
  return new state.realm.global[oldClass](message);
}

/** What a device's JavaScript engine throws at an assignment to a property that has only a getter. */
export function noSetterError({ realm }: State): Error {
  return new realm.intrinsics.TypeError('Cannot set property when setter is undefined');
}
