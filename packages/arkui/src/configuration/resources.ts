import { isFunction, isRecord } from '@stagesim/kernel';
import { type ResourceIndex, type ResourceType, resourcesOf } from '@stagesim/project';
import { isStandIn, standInApi } from '@stagesim/sdk';
import type { UiRuntime } from '../tree/runtime.ts';
import type { UiWindow } from '../tree/window.ts';

interface Resource {
  readonly id: unknown;
  readonly type: unknown;
  readonly params: readonly unknown[];
  readonly moduleName: unknown;
}

const PLURAL_TYPE = 10004;
const DYNAMIC_TYPE = -1;

function isResource(value: unknown): value is Resource {
  return isRecord(value) && !isStandIn(value) && Array.isArray(value.params) && 'moduleName' in value;
}

export function isText(value: unknown): boolean {
  return ['string', 'number', 'boolean'].includes(typeof value) || isStandIn(value) || isResource(value);
}

function indexOf({ process }: UiRuntime, { moduleName }: Resource): ResourceIndex | undefined {
  const { project } = process.app;
  const module = project.modules.find((each) => each.name === moduleName);
  return module && resourcesOf(project, module);
}

/** The name that `$r` or `$rawfile` was given. */
export function resourceName(ui: UiRuntime, value: unknown): string | undefined {
  if (!isResource(value)) return undefined;
  const found = indexOf(ui, value)?.byId(Number(value.id));
  return found ? `app.${found.type}.${found.name}` : String(value.params[0]);
}

/** A `$r` of the app's own as the real build would write it: with an id in place of the literal name. */
function compile(ui: UiRuntime, written: Resource): Resource {
  const [origin, type, name = ''] = String(written.params[0]).split('.');
  const found = origin === 'app' ? indexOf(ui, written)?.find(type as ResourceType, name) : undefined;
  if (!found) return written;
  return { ...written, id: found.id, params: written.params.slice(written.type === DYNAMIC_TYPE ? 0 : 1) };
}

/**
 * Makes a `$r` compile itself on first use. Most are never looked at, and compiling reads the project's
 * files.
 */
export function compileLazily(ui: UiRuntime, resource: Resource): Resource {
  const written = { ...resource };
  let compiled: Resource | undefined;
  for (const key of ['id', 'params'] as const) {
    Object.defineProperty(resource, key, {
      get(): unknown {
        compiled ??= compile(ui, written);
        return compiled[key];
      },
      set(value: unknown): void {
        compiled = { ...(compiled ?? compile(ui, written)), [key]: value };
      },
    });
  }
  return resource;
}

/**
 * The text that the user reads for a value. A Resource is looked up each time, so it follows the
 * configuration.
 */
export function displayText(window: UiWindow, value: unknown): string | undefined {
  if (isStandIn(value)) return `[stand-in ${standInApi(value)}]`;
  if (isResource(value)) return resolve(window, value) ?? resourceName(window.ui, value);
  return isText(value) ? String(value) : undefined;
}

function resolve(window: UiWindow, resource: Resource): string | undefined {
  const manager: unknown = window.context?.resourceManager;
  if (!isRecord(manager) || isStandIn(manager)) return undefined;
  const isPlural = resource.type === PLURAL_TYPE;
  const read = manager[isPlural ? 'getPluralStringValueSync' : 'getStringSync'];
  // The manager fills in a string's arguments itself. It gets a host copy of the Resource, by which it knows
  // that the caller is a component and not the app.
  const counted = isPlural ? [resource.params.find((param) => typeof param === 'number')] : [];
  try {
    const text = isFunction(read) ? read.call(manager, { ...resource }, ...counted) : undefined;
    return typeof text === 'string' ? text : undefined;
  } catch {
    // We do not have the system's resources. The caller shows the name, which says more than a blank.
    return undefined;
  }
}
