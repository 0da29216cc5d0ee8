import { posix } from 'node:path';
import { type FileTree, joinPath } from '../files/tree.ts';
import type { ProjectPath } from '../model/project.ts';
import {
  type Definition,
  RESOURCE_TYPES,
  type ResourceScalar,
  type ResourceType,
  type ResourceValue,
} from '../model/resources.ts';
import type { JsonNode } from '../reader/json-node.ts';
import { suggest } from '../reader/problems.ts';
import type { Reader } from '../reader/reader.ts';

const UNQUALIFIED_FOLDERS = ['rawfile', 'resfile'];
/** Files that file managers and editors leave behind. The build skips them too. */
const IGNORED_FILE = /^(\..*|thumbs\.db|desktop\.ini|.*~)$/i;

/** A `resources` folder. */
export interface ResourceFolder {
  readonly dir: ProjectPath;
  /** False for a path in the folder that leads out of the project through a link. */
  allows(path: ProjectPath): boolean;
}

type FileType = 'media' | 'profile';
const ELEMENT_TYPES = RESOURCE_TYPES.filter((type) => !isFileType(type));

export function isFileType(type: ResourceType): type is FileType {
  return type === 'media' || type === 'profile';
}

export function isIgnoredFile(name: string): boolean {
  return IGNORED_FILE.test(name);
}

export function listVisible(tree: FileTree, dir: ProjectPath): string[] {
  return tree.list(dir).filter((name) => !isIgnoredFile(name));
}

/** The media or profiles of one `resources` folder, each named after its file. */
export function readFileDefinitions({ tree }: Reader, folder: ResourceFolder, type: FileType): Definition[] {
  return qualifiedFiles(tree, folder, type).map(({ file, qualifier }) => ({
    at: { file, line: 1 },
    type,
    name: posix.parse(file).name,
    qualifier,
    value: file,
  }));
}

/** The elements of one `resources` folder. A file's key gives the type; its name does not matter. */
export function readElementDefinitions(reader: Reader, folder: ResourceFolder): Definition[] {
  return qualifiedFiles(reader.tree, folder, 'element')
    .filter(({ file }) => /\.json$/i.test(file))
    .flatMap(({ file, qualifier }) => {
      const groups = reader.json(file, 'elementFile')?.members ?? [];
      return groups.flatMap(([key, group]) => readGroup(reader, key, group, qualifier));
    });
}

function qualifiedFiles(
  tree: FileTree,
  { dir, allows }: ResourceFolder,
  folderName: string,
): { file: ProjectPath; qualifier: string }[] {
  return listVisible(tree, dir)
    .filter((qualifier) => !UNQUALIFIED_FOLDERS.includes(qualifier))
    .flatMap((qualifier) => {
      const folder = tree.findDir(dir, qualifier, folderName);
      if (folder === undefined) return [];
      const files = listVisible(tree, folder).map((name) => joinPath(folder, name));
      return files
        .filter((file) => tree.stat(file)?.isFile() && allows(file))
        .map((file) => ({ file, qualifier }));
    });
}

function readGroup({ problems }: Reader, key: string, group: JsonNode, qualifier: string): Definition[] {
  const type = ELEMENT_TYPES.find((candidate) => candidate === key);
  if (type === undefined) {
    const remedy = suggest(key, ELEMENT_TYPES, `Use one of: ${ELEMENT_TYPES.join(', ')}.`);
    problems.warn('UNKNOWN_RESOURCE_TYPE', group.at, `Resources of type "${key}" are not read.`, remedy);
    return [];
  }
  return group.items.flatMap((item) => {
    const name = item.text('name');
    const value = readValue(type, item.get('value'));
    return name === '' || value === undefined ? [] : [{ at: item.at, type, name, qualifier, value }];
  });
}

function readValue(type: ResourceType, value: JsonNode): ResourceValue | undefined {
  switch (type) {
    case 'strarray':
      return listOf(value, (item) => item.get('value'));
    case 'intarray':
      return listOf(value, (item) => item);
    case 'plural':
      return recordOf(value, 'quantity');
    case 'pattern':
      return recordOf(value, 'name');
    default:
      return scalarOf(value);
  }
}

function scalarOf(node: JsonNode): ResourceScalar | undefined {
  return node.string ?? node.number ?? node.boolean;
}

function listOf(list: JsonNode, pick: (item: JsonNode) => JsonNode): ResourceValue | undefined {
  return Array.isArray(list.value) ? list.items.flatMap((item) => scalarOf(pick(item)) ?? []) : undefined;
}

function recordOf(list: JsonNode, key: string): ResourceValue | undefined {
  if (!Array.isArray(list.value)) return undefined;
  return Object.fromEntries(list.items.map((item) => [item.text(key), scalarOf(item.get('value')) ?? '']));
}
