import { byteOrder, type Diagnostic, formatLocation } from '@stagesim/kernel';
import { joinPath } from '../files/tree.ts';
import { deepFreeze } from '../freeze.ts';
import type { ProjectPath } from '../model.ts';
import type { Reader } from '../reader.ts';
import {
  isFileType,
  listVisible,
  RAW_FOLDER,
  readElementDefinitions,
  readFileDefinitions,
} from './definitions.ts';
import { chooseId, typeOfId } from './ids.ts';
import {
  type Definition,
  RESOURCE_TYPES,
  type Resource,
  type ResourceIndex,
  type ResourceType,
  type ResourceVariant,
} from './model.ts';

interface Table {
  readonly byName: Map<string, Resource>;
  readonly byId: Map<number, Resource>;
}

/** Several `resources` folders laid over each other. For each name and qualifier, the first folder wins. */
export class MergedResources implements ResourceIndex {
  readonly #reader: Reader;
  readonly #dirs: readonly ProjectPath[];
  readonly #tables = new Map<ResourceType, Table>();
  #elements: Definition[][] | undefined;

  constructor(reader: Reader, dirs: readonly ProjectPath[]) {
    this.#reader = reader;
    this.#dirs = dirs;
  }

  find(type: ResourceType, name: string): Resource | undefined {
    return this.#table(type).byName.get(name);
  }

  byId(id: number): Resource | undefined {
    const type = typeOfId(id);
    return type && this.#table(type).byId.get(id);
  }

  names(type: ResourceType): string[] {
    return [...this.#table(type).byName.keys()];
  }

  rawFile(path: string): ProjectPath | undefined {
    return this.#rawPaths(path).find((file) => this.#reader.tree.stat(file)?.isFile());
  }

  rawFolder(path: string): string[] | undefined {
    const { tree } = this.#reader;
    const folders = this.#rawPaths(path).filter((folder) => tree.stat(folder)?.isDirectory());
    if (folders.length === 0) return undefined;
    return [...new Set(folders.flatMap((folder) => listVisible(tree, folder)))].sort(byteOrder);
  }

  faults(): Diagnostic[] {
    for (const type of RESOURCE_TYPES) this.#table(type);
    return this.#reader.faults.list();
  }

  /** Each step must be a name in its folder's listing, which rules out `..` and another letter case. */
  #rawPaths(path: string): ProjectPath[] {
    const { tree } = this.#reader;
    let found = this.#dirs.flatMap((dir) => tree.findDir(dir, RAW_FOLDER) ?? []);
    for (const step of path.split('/').filter((name) => name !== '')) {
      found = found
        .filter((folder) => listVisible(tree, folder).includes(step))
        .map((folder) => joinPath(folder, step));
    }
    return found;
  }

  #table(type: ResourceType): Table {
    let table = this.#tables.get(type);
    if (!table) {
      const layers = this.#layers(type);
      for (const layer of layers) this.#rejectConflicts(layer);
      table = tabulate(type, layers.flat());
      this.#tables.set(type, table);
    }
    return table;
  }

  /** The definitions in each folder. */
  #layers(type: ResourceType): Definition[][] {
    if (isFileType(type)) return this.#dirs.map((dir) => readFileDefinitions(this.#reader, dir, type));
    this.#elements ??= this.#dirs.map((dir) => readElementDefinitions(this.#reader, dir));
    return this.#elements.map((layer) => layer.filter((definition) => definition.type === type));
  }

  #rejectConflicts(layer: readonly Definition[]): void {
    const seen = new Map<string, Definition>();
    for (const definition of layer) {
      const { at, type, name, qualifier } = definition;
      const key = `${qualifier}/${name}`;
      const first = seen.get(key);
      if (first) {
        const cause = `The ${type} "${name}" is already defined for ${qualifier} at ${formatLocation(first.at)}.`;
        this.#reader.faults.error('DUPLICATE_RESOURCE', at, cause, 'Remove or rename one of the two.');
      } else {
        seen.set(key, definition);
      }
    }
  }
}

function tabulate(type: ResourceType, definitions: readonly Definition[]): Table {
  const variantsByName = new Map<string, ResourceVariant[]>();
  for (const { name, at, qualifier, value } of definitions) {
    const variants = variantsByName.get(name) ?? [];
    if (!variants.some((variant) => variant.qualifier === qualifier)) variants.push({ at, qualifier, value });
    variantsByName.set(name, variants);
  }

  const table: Table = { byName: new Map(), byId: new Map() };
  for (const [name, variants] of [...variantsByName].sort(([left], [right]) => byteOrder(left, right))) {
    const id = chooseId(type, name, (candidate) => table.byId.has(candidate));
    const resource = deepFreeze({ id, type, name, variants });
    table.byName.set(name, resource);
    table.byId.set(id, resource);
  }
  return table;
}
