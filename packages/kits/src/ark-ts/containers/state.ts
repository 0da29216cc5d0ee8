import { isRecord } from '@stagesim/kernel';
import { languageError } from '../errors.ts';

/** Containers keep their content here, not in `#private` fields: on a device they work through a proxy. */
export const STATE = Symbol('state');

export function stateOf<State>(container: { readonly [STATE]: State }): State {
  const state = isRecord(container) ? container[STATE] : undefined;
  if (!state) throw languageError('unbound', 'The method cannot be bound.');
  return state;
}
