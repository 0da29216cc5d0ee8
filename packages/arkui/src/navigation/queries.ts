import type { UiNode } from '../tree/node.ts';
import { optionsOf } from '../values/options.ts';
import { Destination } from './destination.ts';
import { Navigation } from './navigation.ts';

const idOf = (navigation: Navigation | undefined): unknown => navigation?.attribute('id') ?? '';

/** `queryNavigationInfo` of the struct at `node`. */
export function navigationInfo(node: UiNode | undefined): object | undefined {
  const navigation = node?.closest(Navigation);
  return navigation && { navigationId: idOf(navigation), pathStack: navigation.stack };
}

/** `queryNavDestinationInfo` of the struct at `node`. */
export function destinationInfo(node: UiNode | undefined): object | undefined {
  const destination = node?.closest(Destination);
  if (!destination) return undefined;
  // A NavDestination outside any stack may lie within one that is in a stack.
  if (!destination.entry) return destinationInfo(destination);
  const navigation = destination.closest(Navigation);
  const { name, param } = destination.entry.info;
  const { navDestinationId } = optionsOf(destination.context);
  const index = navigation?.paths.entries.indexOf(destination.entry);
  return { navigationId: idOf(navigation), name, param, index, navDestinationId };
}
