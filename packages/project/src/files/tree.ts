import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { isAbsolute, join, posix, relative, win32 } from 'node:path';
import type { ProjectPath } from '../model/project.ts';

/** Joins and normalises paths as manifests write them, with either kind of slash. */
export function joinPath(...parts: string[]): ProjectPath {
  const joined = posix.join('.', ...parts.map((part) => part.replaceAll('\\', '/'))).replace(/\/$/, '');
  return joined === '.' ? '' : joined;
}

/** The spelling on disk of a file or folder. An exact match wins; otherwise letter case is ignored. */
export function findPath(root: string, projectPath: string): ProjectPath | undefined {
  return new FileTree(root).find(projectPath);
}

/** Finds files from one root, ignoring letter case. It lists each folder once, so it does not see later changes. */
export class FileTree {
  /** Every absolute path that has been looked at. */
  readonly visited = new Set<string>();
  readonly #listings = new Map<ProjectPath, readonly string[]>();

  constructor(readonly root: string) {}

  absolute(path: ProjectPath): string {
    const absolute = join(this.root, path);
    this.visited.add(absolute);
    return absolute;
  }

  /** The sorted names in a folder; none if it is not a readable folder. */
  list(dir: ProjectPath): readonly string[] {
    let names = this.#listings.get(dir);
    if (!names) {
      names = listFolder(this.absolute(dir));
      this.#listings.set(dir, names);
    }
    return names;
  }

  find(...parts: string[]): ProjectPath | undefined {
    const path = this.#pathOnDisk(joinPath(...parts));
    return path !== undefined && this.stat(path) ? path : undefined;
  }

  findFile(...parts: string[]): ProjectPath | undefined {
    const path = this.#pathOnDisk(joinPath(...parts));
    return path !== undefined && this.stat(path)?.isFile() ? path : undefined;
  }

  findDir(...parts: string[]): ProjectPath | undefined {
    const path = this.#pathOnDisk(joinPath(...parts));
    return path !== undefined && this.stat(path)?.isDirectory() ? path : undefined;
  }

  /** Finds a path from a manifest, which may be absolute. */
  findWritten(base: ProjectPath, written: string): ProjectPath | undefined {
    const path = this.relative(base, written);
    return path === undefined ? undefined : this.find(path);
  }

  /** A manifest's path as a project path. `undefined` for one on another drive, or for another operating system. */
  relative(base: ProjectPath, written: string): ProjectPath | undefined {
    if (!win32.isAbsolute(written)) return joinPath(base, written);
    const path = isAbsolute(written) ? relative(this.root, written) : written;
    return win32.isAbsolute(path) ? undefined : joinPath(path);
  }

  /** The same for all the names that symbolic links give to an existing file or folder. */
  realPath(path: ProjectPath): string {
    return realpathSync.native(this.absolute(path));
  }

  /** Follows symbolic links. A broken or circular link counts as absent. */
  stat(path: ProjectPath): Stats | undefined {
    try {
      return statSync(this.absolute(path), { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  }

  #pathOnDisk(path: ProjectPath): ProjectPath | undefined {
    let found = '';
    for (const segment of path === '' ? [] : path.split('/')) {
      const name = segment === '..' ? segment : pickName(this.list(found), segment);
      if (name === undefined) return undefined;
      found = found === '' ? name : `${found}/${name}`;
    }
    return found;
  }
}

function listFolder(absolutePath: string): string[] {
  try {
    return readdirSync(absolutePath).sort();
  } catch {
    return [];
  }
}

function pickName(names: readonly string[], wanted: string): string | undefined {
  if (names.includes(wanted)) return wanted;
  const folded = foldName(wanted);
  return names.find((name) => foldName(name) === folded);
}

/** Normalises a name for comparing: letter case is ignored, and macOS may split an accented letter in two. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}
