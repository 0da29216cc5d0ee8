import { type AppProcess, type Explanation, explainedError } from '@stagesim/ability-runtime';
import { nearestName } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';
import {
  type ProjectModule,
  type Resource,
  type ResourceIndex,
  type ResourceType,
  resourcesOf,
} from '@stagesim/project';
import { BusinessError, parameterError, string } from '@stagesim/sdk';

/** Whether the app asked for a resource by id or by name. A device has separate error codes for the two. */
export type KeyKind = 'id' | 'name';

// The codes and messages follow @ohos.resourceManager.d.ts in interface_sdk-js.
const ERRORS = {
  unknown: { id: [9001001, 'Invalid resource ID.'], name: [9001003, 'Invalid resource name.'] },
  unmatched: {
    id: [9001002, 'No matching resource is found based on the resource ID.'],
    name: [9001004, 'No matching resource is found based on the resource name.'],
  },
  format: {
    id: [9001007, 'Failed to format the resource obtained based on the resource ID.'],
    name: [9001008, 'Failed to format the resource obtained based on the resource name.'],
  },
} satisfies Record<string, Record<KeyKind, [code: number, message: string]>>;

export function resourceError(kind: keyof typeof ERRORS, by: KeyKind): BusinessError {
  return new BusinessError(...ERRORS[kind][by]);
}

/** A resource of the app, with the index in which its own references are looked up. */
export interface Found {
  readonly resource: Resource;
  readonly index: ResourceIndex;
}

/** One of the system's resources, whose values only a device has. */
interface SystemResource {
  readonly system: string;
}

/** Where a resource is looked for, and the types that it may have. */
interface Search {
  readonly indexes: readonly ResourceIndex[];
  readonly types: readonly ResourceType[];
}

const RESOURCE_PATH = /^(app|sys|\[[^\]]+\])\.(\w+)\.(.+)$/;
const SYSTEM_IDS = { first: 0x07000000, end: 0x08000000 };

/** The arguments of `$r(name, …args)`. */
export function argumentsOf(key: unknown): unknown[] {
  const params: unknown[] = isRecord(key) && Array.isArray(key.params) ? [...key.params] : [];
  return RESOURCE_PATH.test(String(params[0])) ? params.slice(1) : params;
}

/** Finds what an id, a name or a `Resource` object means to one module. */
export class ResourceFinder {
  readonly #process: AppProcess;
  /** The ApplicationContext has no module of its own, and sees the resources of all HAPs. */
  readonly #modules: readonly ProjectModule[];
  readonly #missing = new Map<string, Explanation>();

  constructor(process: AppProcess, module: ProjectModule | undefined) {
    const { modules, entryModule } = process.app;
    const haps = modules.filter(({ type }) => type !== 'shared');
    this.#process = process;
    this.#modules = module ? [module] : [...new Set([...(entryModule ? [entryModule] : []), ...haps])];
  }

  get indexes(): ResourceIndex[] {
    return this.#modules.map((module) => this.#indexOf(module));
  }

  find(key: unknown, by: KeyKind, types: readonly ResourceType[]): Found | SystemResource {
    if (by === 'name') return this.#byName({ indexes: this.indexes, types }, string(key), by);
    if (typeof key === 'number') return this.#byId({ indexes: this.indexes, types }, key);
    if (!isRecord(key) || typeof key.id !== 'number') throw parameterError();

    const path = Array.isArray(key.params) ? RESOURCE_PATH.exec(String(key.params[0])) : null;
    if (!path) return this.#byId({ indexes: this.#indexesFor(key.moduleName), types }, key.id);
    const [whole, owner = '', type, name = ''] = path;
    if (owner === 'sys') return { system: whole };
    const wanted = types.find((candidate) => candidate === type);
    if (!wanted) throw resourceError('unmatched', by);
    const moduleName = owner === 'app' ? key.moduleName : owner.slice(1, -1);
    return this.#byName({ indexes: this.#indexesFor(moduleName), types: [wanted] }, name, by);
  }

  #indexOf(module: ProjectModule): ResourceIndex {
    return resourcesOf(this.#process.app.project, module);
  }

  /** A HAR has no resources of its own on a device: the build merges them into its consumer. */
  #indexesFor(moduleName: unknown): ResourceIndex[] {
    const { project, modules } = this.#process.app;
    const named = project.modules.find(({ name }) => name === moduleName);
    if (!named) return this.indexes;
    const consumer = [...this.#modules, ...modules].find(({ bundledHars }) =>
      bundledHars.includes(named.name),
    );
    return [this.#indexOf(consumer ?? named)];
  }

  #byId({ indexes, types }: Search, id: number): Found | SystemResource {
    if (id >= SYSTEM_IDS.first && id < SYSTEM_IDS.end) return { system: `sys.${types[0]}` };
    for (const index of indexes) {
      const resource = index.byId(id);
      if (resource && !types.includes(resource.type)) throw resourceError('unmatched', 'id');
      if (resource) return { resource, index };
    }
    throw resourceError('unknown', 'id');
  }

  #byName({ indexes, types }: Search, name: string, by: KeyKind): Found {
    for (const index of indexes) {
      for (const type of types) {
        const resource = index.find(type, name);
        if (resource) return { resource, index };
      }
    }
    const error = resourceError('unknown', by);
    const message = `There is no ${types.join(' or ')} resource named "${name}".`;
    const known = this.#missing.get(message);
    const explanation = known ?? this.#explainMissing({ indexes, types }, name, message);
    this.#missing.set(message, explanation);
    // An app may test whether a name exists. A `$r` that names nothing is always a mistake, which the build
    // refuses.
    if (by === 'name') throw explainedError(this.#process, error, explanation);
    if (!known) this.#process.realm.diagnose({ severity: 'warning', ...explanation });
    throw error;
  }

  #explainMissing({ indexes, types }: Search, name: string, message: string): Explanation {
    // A file that cannot be read is left out, which may be why the resource is missing.
    for (const problem of indexes.flatMap((index) => index.problems())) {
      if (problem.severity === 'error') this.#process.realm.diagnoseOnce({ ...problem, severity: 'warning' });
    }
    const names = indexes.flatMap((index) => types.flatMap((type) => index.names(type)));
    const near = nearestName(name, names);
    const remedy = near ? `Did you mean "${near}"?` : 'Define it under resources/base of the module.';
    return { code: 'RESOURCE_NOT_FOUND', message, remedy };
  }
}
