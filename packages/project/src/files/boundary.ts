import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import type { ProjectPath } from '../model/project.ts';
import { joinPath } from './tree.ts';

const SOURCE_FILE = /\.(ets|ts|[cm]?js)$/i;

/** Whether a normalised path starts with `..`. */
export function isOutsideRoot(path: ProjectPath): boolean {
  return path === '..' || path.startsWith('../');
}

/** Whether `path` is `folder` or lies below it, going by the names alone. */
export function isWithin(folder: ProjectPath, path: ProjectPath): boolean {
  const rest = folder === '' ? path : path.slice(folder.length + 1);
  return (folder === '' || path === folder || path.startsWith(`${folder}/`)) && !isOutsideRoot(rest);
}

/** The path with its links resolved. `undefined` for a broken or circular link, or a file in an archive. */
export function realPathOf(root: string, path: ProjectPath): string | undefined {
  try {
    return realpathSync.native(join(root, path));
  } catch {
    return undefined;
  }
}

/**
 * Whether a path leads out of the project, through `..` or a symbolic link. The project is its root and
 * `folders`: those of its modules, and of the package or resources that the path belongs to. The path must
 * lie in one of them as it is written. So must the target of a link, unless it is code that the app only runs.
 */
export function leavesProject(
  root: string,
  folders: readonly ProjectPath[],
  path: ProjectPath,
  use: 'run' | 'read',
): boolean {
  const allowed = ['', ...folders];
  if (!allowed.some((folder) => isWithin(folder, path))) return true;
  const real = realPathOf(root, path);
  if (real === undefined || (use === 'run' && SOURCE_FILE.test(real))) return false;
  return !allowed.some((folder) => {
    const rest = relative(realPathOf(root, folder) ?? root, real);
    return !isAbsolute(rest) && !isOutsideRoot(joinPath(rest));
  });
}
