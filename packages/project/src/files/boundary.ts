import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import type { ProjectPath } from '../model/project.ts';
import { joinPath } from './tree.ts';

const SOURCE_FILE = /\.(ets|ts|[cm]?js)$/i;

export function isOutsideRoot(path: ProjectPath): boolean {
  return path === '..' || path.startsWith('../');
}

export function isWithin(folder: ProjectPath, path: ProjectPath): boolean {
  const rest = folder === '' ? path : path.slice(folder.length + 1);
  return (folder === '' || path === folder || path.startsWith(`${folder}/`)) && !isOutsideRoot(rest);
}

/** `undefined` for what is not on the disk: a link that dangles or loops, or a file in an archive. */
export function realPathOf(root: string, path: ProjectPath): string | undefined {
  try {
    return realpathSync.native(join(root, path));
  } catch {
    return undefined;
  }
}

/**
 * The one rule for `..` and symbolic links. The project is its root and `folders`: those of its modules, and
 * of the package or resources that the path belongs to. A path must lie in one as it is written, and
 * so must the file that its links lead to, unless that is source code which the app only runs.
 */
export function leavesProject(
  root: string,
  folders: readonly ProjectPath[],
  path: ProjectPath,
  use: 'run' | 'read',
): boolean {
  const own = ['', ...folders];
  if (!own.some((folder) => isWithin(folder, path))) return true;
  const real = realPathOf(root, path);
  if (real === undefined || (use === 'run' && SOURCE_FILE.test(real))) return false;
  return !own.some((folder) => {
    const rest = relative(realPathOf(root, folder) ?? root, real);
    return !isAbsolute(rest) && !isOutsideRoot(joinPath(rest));
  });
}
