import { BusinessError, nearestName } from '@stagesim/kernel';
import type { RouteEntry } from '@stagesim/project';
import type { UiRuntime } from '../runtime.ts';

const NO_BUILDER = 100005;
const NO_DESTINATION = 100006;

const routesOf = ({ process }: UiRuntime): RouteEntry[] =>
  process.app.project.modules.flatMap(({ routerMap }) => routerMap);

/** The entry of that name in the route maps of the app's modules. */
export function findRoute(ui: UiRuntime, name: unknown): RouteEntry | undefined {
  return routesOf(ui).find((route) => route.name === name);
}

/** Evaluates the route's file, if need be. */
export function builderOfRoute({ realm }: UiRuntime, { file, buildFunction }: RouteEntry): unknown {
  const exports = file === undefined ? {} : realm.load(file);
  return exports[`__builder_${buildFunction}`] ?? exports[buildFunction];
}

/** Tells the developer of a name that led to no NavDestination, and gives the error that the app gets. */
export function reportMissingDestination(ui: UiRuntime, name: string, hadBuilder: boolean): BusinessError {
  const near = nearestName(
    name,
    routesOf(ui).map((route) => route.name),
  );
  const hint = near && near !== name ? `Did you mean "${near}"? ` : '';
  ui.realm.diagnose({
    severity: 'warning',
    code: 'DESTINATION_NOT_FOUND',
    message: `Nothing builds a NavDestination for the name "${name}". A device shows a blank page, or rejects pushDestination.`,
    remedy: `${hint}List it in the module's routerMap with a global @Builder, or handle it in navDestination().`,
    ...findRoute(ui, name)?.at,
  });
  return hadBuilder
    ? new BusinessError(NO_DESTINATION, 'NavDestination not found.')
    : new BusinessError(NO_BUILDER, 'Builder function not registered.');
}
