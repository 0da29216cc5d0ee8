import { isRecord } from '@stagesim/kernel';
import { arkTsError } from '../errors.ts';

/**
 * The key of a container's content. A `#private` field would fail behind an app's Proxy, where a device's
 * containers work.
 */
export const STATE = Symbol('state');

export function stateOf<State>(container: { readonly [STATE]: State }): State {
  const state = isRecord(container) ? container[STATE] : undefined;
  if (!state) throw arkTsError('unbound', 'The method cannot be bound.');
  return state;
}
