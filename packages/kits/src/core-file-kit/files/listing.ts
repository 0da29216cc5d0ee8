// Follows FilterResult in filemanagement_file_api, listfile.cpp.
import { posix } from 'node:path';
import { invalidArgument } from '../sandbox/errors.ts';
import { DirectoryNode } from '../sandbox/nodes.ts';
import type { Sandbox, TreeEntry } from '../sandbox/sandbox.ts';
import { fileString, optionalCount, optionsArgument } from './arguments.ts';
import { toSeconds } from './stat.ts';

/** `fs.listFile`. With the option `recursion` it gives only files, each as a path that starts with a slash. */
export function listFile(sandbox: Sandbox, path: string, options: Record<string, unknown>): string[] {
  const isDeep = options.recursion === true;
  const limit = optionalCount(options.listNum) || undefined;
  const accepts = readFilter(optionsArgument(options.filter));
  return sandbox
    .list(path, isDeep)
    .filter((entry) => !(isDeep && entry.node instanceof DirectoryNode) && accepts(entry))
    .slice(0, limit)
    .map((entry) => (isDeep ? entry.path : entry.name));
}

function readFilter(filter: Record<string, unknown>): (entry: TreeEntry) => boolean {
  const suffixes = stringList(filter.suffix);
  const patterns = stringList(filter.displayName).map(wildcardPattern);
  const sizeOver = optionalCount(filter.fileSizeOver);
  const modifiedAfter = optionalCount(filter.lastModifiedAfter);
  return ({ name, node }) =>
    (suffixes.length === 0 || suffixes.includes(posix.extname(name))) &&
    (patterns.length === 0 || patterns.some((pattern) => pattern.test(name))) &&
    (sizeOver === undefined || node.size > sizeOver) &&
    (modifiedAfter === undefined || toSeconds(node.modifiedAt) > modifiedAfter);
}

function stringList(value: unknown): string[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) throw invalidArgument();
  return Array.from(value, fileString);
}

function wildcardPattern(wildcard: string): RegExp {
  const literal = wildcard.replace(/[\\^$.+()[\]{}|]/g, '\\$&');
  return new RegExp(`^${literal.replaceAll('?', '.').replace(/\*+/g, '.*')}$`, 's');
}
