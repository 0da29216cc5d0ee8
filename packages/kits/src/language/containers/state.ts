import { isRecord } from '@stagesim/kernel';
import { languageError } from '../errors.ts';

/**
 * Containers keep their content under this key and not in `#private` fields, because they also
 * work through a proxy on a device, and ArkUI puts one around whatever a state variable holds.
 */
export const STATE = Symbol('state');

export function stateOf<State>(container: { readonly [STATE]: State }): State {
  const state = isRecord(container) ? container[STATE] : undefined;
  if (!state) throw languageError('unbound', 'The method cannot be bound.');
  return state;
}
