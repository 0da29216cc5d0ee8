import { byteOrder } from '@stagesim/kernel';
import { fileError } from './errors.ts';
import { DirectoryNode, FileNode, LinkNode, type SandboxNode, type Volume } from './nodes.ts';

const MAX_LINKS = 40;
const MAX_NAME_BYTES = 255;

/** Where a path leads. `node` is `undefined` if the last name is free. */
interface ResolvedPath {
  readonly parent: DirectoryNode;
  readonly name: string;
  readonly node: SandboxNode | undefined;
  /** Without links, `.` or `..`. */
  readonly path: string;
}

export interface TreeEntry {
  /** From the listed folder, with a leading slash. */
  readonly path: string;
  readonly name: string;
  readonly node: SandboxNode;
}

const namesIn = (path: string): string[] => path.split('/').filter((name) => name !== '');

/**
 * The file tree that one app sees. It is all in memory, so no path or link can lead to the host.
 * Relative paths start at the root, which is the working directory of an app's process.
 */
export class Sandbox {
  readonly root: DirectoryNode;

  constructor(readonly volume: Volume) {
    this.root = new DirectoryNode(volume);
    this.root.isWritable = false;
  }

  /** `undefined` if nothing is there. Like `lstat` when `followLink` is false. */
  find(path: string, followLink = true): SandboxNode | undefined {
    return this.#walk(path, followLink)?.node;
  }

  get(path: string, followLink = true): SandboxNode {
    const node = this.find(path, followLink);
    if (!node) throw fileError('ENOENT');
    return node;
  }

  getFile(path: string): FileNode {
    const node = this.get(path);
    if (!(node instanceof FileNode)) throw fileError('EISDIR');
    return node;
  }

  realPath(path: string): string {
    return this.#resolve(path, true).path;
  }

  /** The entries of a folder, sorted by name. With `deep`, each subfolder is followed by its own entries. */
  list(path: string, deep = false): TreeEntry[] {
    const directory = this.get(path);
    if (!(directory instanceof DirectoryNode)) throw fileError('ENOTDIR');
    return entriesBelow(directory, '', deep);
  }

  createFile(path: string): FileNode {
    return this.#add(this.#resolve(path, true), new FileNode(this.volume));
  }

  createLink(path: string, target: string): void {
    this.#add(this.#resolve(path, false), new LinkNode(this.volume, target));
  }

  createDirectory(path: string): void {
    this.#add(this.#resolve(path, false), new DirectoryNode(this.volume));
  }

  /** Like `mkdir -p`. */
  ensureDirectory(path: string): void {
    if (this.find(path) instanceof DirectoryNode) return;
    let reached = '';
    for (const name of namesIn(path)) {
      reached += `/${name}`;
      if (!(this.find(reached) instanceof DirectoryNode)) this.createDirectory(reached);
    }
  }

  /** Creates the file or replaces its content. */
  writeFile(path: string, bytes: Uint8Array): void {
    const file = this.find(path) ? this.getFile(path) : this.createFile(path);
    if (!file.isWritable) throw fileError('EACCES');
    file.write(bytes, 0);
    file.resize(bytes.length);
  }

  /** Removes a file, a link, or a folder with all that it holds. */
  remove(path: string): void {
    const { parent, name } = this.#removable(path);
    parent.entries.delete(name);
    parent.touch();
  }

  rename(oldPath: string, newPath: string): void {
    const from = this.#removable(oldPath);
    const to = this.#resolve(newPath, false);
    if (from.node === to.node) return;
    if (to.path.startsWith(`${from.path}/`)) throw fileError('EINVAL');
    if (to.node) {
      checkReplaceable(from.node, to.node);
      this.remove(to.path);
    }
    this.#add({ ...to, node: undefined }, from.node);
    this.remove(from.path);
  }

  #removable(path: string): ResolvedPath & { node: SandboxNode } {
    const { node, ...resolved } = this.#resolve(path, false);
    if (!node) throw fileError('ENOENT');
    if (!resolved.parent.isWritable) throw fileError('EACCES');
    return { ...resolved, node };
  }

  #add<Node extends SandboxNode>({ parent, name, node: existing }: ResolvedPath, node: Node): Node {
    if (existing) throw fileError('EEXIST');
    if (!parent.isWritable) throw fileError('EACCES');
    if (Buffer.byteLength(name) > MAX_NAME_BYTES) throw fileError('ENAMETOOLONG');
    parent.entries.set(name, node);
    parent.touch();
    return node;
  }

  #resolve(path: string, followLink: boolean): ResolvedPath {
    const resolved = this.#walk(path, followLink);
    if (!resolved) throw fileError('ENOENT');
    return resolved;
  }

  /** `undefined` if a folder on the way is missing. */
  #walk(path: string, followLink: boolean): ResolvedPath | undefined {
    if (path === '') return undefined;
    const top: ResolvedPath = { parent: this.root, name: '', node: this.root, path: '' };
    const pending = namesIn(path);
    const trail: ResolvedPath[] = [];
    let links = 0;
    for (let name = pending.shift(); name !== undefined; name = pending.shift()) {
      const { node: parent, path: parentPath } = trail.at(-1) ?? top;
      if (!parent) return undefined;
      if (!(parent instanceof DirectoryNode)) throw fileError('ENOTDIR');
      const node = parent.entries.get(name);
      if (name === '..') {
        trail.pop();
      } else if (node instanceof LinkNode && (followLink || pending.length > 0)) {
        if (++links > MAX_LINKS) throw fileError('ELOOP');
        if (node.target.startsWith('/')) trail.length = 0;
        pending.unshift(...namesIn(node.target));
      } else if (name !== '.') {
        trail.push({ parent, name, node, path: `${parentPath}/${name}` });
      }
    }
    return trail.at(-1) ?? { ...top, path: '/' };
  }
}

function checkReplaceable(source: SandboxNode, target: SandboxNode): void {
  if (target instanceof DirectoryNode) {
    if (!(source instanceof DirectoryNode)) throw fileError('EISDIR');
    if (target.entries.size > 0) throw fileError('ENOTEMPTY');
  } else if (source instanceof DirectoryNode) {
    throw fileError('ENOTDIR');
  }
}

function entriesBelow(directory: DirectoryNode, prefix: string, deep: boolean): TreeEntry[] {
  const sorted = [...directory.entries].sort(([left], [right]) => byteOrder(left, right));
  return sorted.flatMap(([name, node]) => {
    const entry = { path: `${prefix}/${name}`, name, node };
    return deep && node instanceof DirectoryNode ? [entry, ...entriesBelow(node, entry.path, deep)] : entry;
  });
}
