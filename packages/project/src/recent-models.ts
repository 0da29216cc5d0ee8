import { stampOf } from './files/stamp.ts';
import type { FileTree } from './files/tree.ts';
import { frozenCopy } from './model/freeze.ts';
import type { Project } from './model/project.ts';

interface Remembered {
  readonly project: Project;
  /** The stamp of every file and folder that was looked at, by absolute path. */
  readonly stamps: ReadonlyMap<string, string>;
}

const MAX_MODELS = 32;

/** The projects that this process has read, oldest first. */
const models = new Map<string, Remembered>();

function remember(key: string, project: Project, paths: Iterable<string>, readAt: number): void {
  const stamps = new Map<string, string>();
  for (const path of paths) {
    const stamp = stampOf(path, readAt);
    if (stamp === undefined) return;
    stamps.set(path, stamp);
  }
  models.set(key, { project, stamps });
  const [oldest] = models.keys();
  if (oldest && models.size > MAX_MODELS) models.delete(oldest);
}

/**
 * Returns the project last read for `key` if none of its files has changed, and otherwise calls `read`, which
 * must use the disk only through `tree`. Reading even a small project takes longer than creating its realm.
 */
export function readUnlessRecent(key: string, tree: FileTree, read: () => Project): Project {
  const known = models.get(key);
  if (known && [...known.stamps].every(([path, stamp]) => stampOf(path) === stamp)) {
    // Caches such as `resourcesOf` are keyed by the model object, and must not outlive one install.
    return frozenCopy(known.project);
  }
  models.delete(key);
  const readAt = Date.now();
  const project = read();
  remember(key, project, tree.visited, readAt);
  return project;
}
