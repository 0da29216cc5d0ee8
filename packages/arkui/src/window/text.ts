import { isFunction, isRecord } from '@stagesim/kernel';
import { isStandIn, standInApi } from '@stagesim/platform';
import { type ResourceType, resourcesOf } from '@stagesim/project';
import type { UiRuntime } from '../runtime.ts';
import type { UiWindow } from './ui-window.ts';

interface Resource {
  readonly params: readonly unknown[];
  readonly moduleName: unknown;
}

const NO_ID = -1;

function isResource(value: unknown): value is Resource {
  return isRecord(value) && !isStandIn(value) && Array.isArray(value.params) && 'moduleName' in value;
}

export function isText(value: unknown): boolean {
  return ['string', 'number', 'boolean'].includes(typeof value) || isStandIn(value) || isResource(value);
}

/** The name that `$r` or `$rawfile` was given. */
export function resourceName(value: unknown): string | undefined {
  return isResource(value) ? String(value.params[0]) : undefined;
}

/** What the build would have written into a `$r` of the app's own. */
export function resourceId({ process }: UiRuntime, { params, moduleName }: Resource): number {
  const { project } = process.app;
  const [origin, type, name] = String(params[0]).split('.');
  const module = project.modules.find((each) => each.name === moduleName);
  if (origin !== 'app' || !module || !name) return NO_ID;
  return resourcesOf(project, module).find(type as ResourceType, name)?.id ?? NO_ID;
}

/** What the user reads. A Resource is looked up each time, so it follows the configuration. */
export function textOf(window: UiWindow, value: unknown): string | undefined {
  if (isStandIn(value)) return `[stand-in ${standInApi(value)}]`;
  if (isResource(value)) return resolve(window, value) ?? resourceName(value);
  return isText(value) ? String(value) : undefined;
}

function resolve(window: UiWindow, resource: Resource): string | undefined {
  const [name, ...args] = resource.params;
  const manager: unknown = window.context?.resourceManager;
  if (!isRecord(manager) || isStandIn(manager)) return undefined;
  const isPlural = String(name).includes('.plural.');
  const read = manager[isPlural ? 'getPluralStringValueSync' : 'getStringSync'];
  const values = args.map((argument) => (isResource(argument) ? textOf(window, argument) : argument));
  try {
    const text = isFunction(read) ? read.call(manager, resource, ...values) : undefined;
    return typeof text === 'string' ? text : undefined;
  } catch {
    // The system's resources are not ours to have, and the name says more than a blank.
    return undefined;
  }
}
