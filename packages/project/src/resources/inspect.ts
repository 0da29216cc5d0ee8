import { type Dirent, readdirSync } from 'node:fs';
import { INSTALLED_PACKAGES } from '../files/conventions.ts';
import { readText } from '../files/text.ts';
import { joinPath } from '../files/tree.ts';
import type { ProjectPath } from '../model/project.ts';
import type { Reader } from '../reader/reader.ts';
import { isLitter } from './definitions.ts';
import { isRefused, type ResourceOwner, resourceFolders } from './folders.ts';

/** From a `resources` folder, the files that reach the app as text. */
const TEXT_FILE = /^(?!rawfile\/|resfile\/)[^/]+\/(element|profile)\/[^/]+\.json5?$/i;

/**
 * Resources are parsed on first use, in the midst of the app's code. What would silently change
 * their values is found here, while the project loads: a guessed encoding, or a link that is refused.
 */
export function inspectResources(reader: Reader, project: ResourceOwner): void {
  const { tree, faults } = reader;
  const visited = new Set<string>();

  const inspect = (dir: ProjectPath, folder: ProjectPath): void => {
    const real = tree.realPath(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of entriesOf(tree.absolute(folder))) {
      const path = joinPath(folder, entry.name);
      const kind = entry.isSymbolicLink() ? tree.stat(path) : entry;
      if (entry.isSymbolicLink() && isRefused(project, dir, path)) {
        const cause =
          'This symbolic link leads out of the project, so the app does not get what it leads to.';
        faults.warn('LINK_LEAVES_PROJECT', { file: path }, cause, 'Put a copy in its place.');
      } else if (kind?.isDirectory()) {
        inspect(dir, path);
      } else if (kind?.isFile() && TEXT_FILE.test(path.slice(dir.length + 1))) {
        if (!dir.split('/').includes(INSTALLED_PACKAGES)) warnOfEncoding(reader, path);
      }
    }
  };
  const dirs = project.modules.flatMap((module) => resourceFolders(reader, project, module));
  for (const dir of new Set(dirs)) inspect(dir, dir);
}

function entriesOf(folder: string): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isLitter(name));
    return entries.sort((left, right) => (left.name < right.name ? -1 : 1));
  } catch {
    return [];
  }
}

function warnOfEncoding({ tree, faults }: Reader, file: ProjectPath): void {
  try {
    readText(tree.absolute(file), ({ code, line, message, remedy }) =>
      faults.warn(code, { file, line }, message, remedy),
    );
  } catch {
    // A file that cannot be read is reported when one of its resources is wanted.
  }
}
