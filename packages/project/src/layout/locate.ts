import { realpathSync } from 'node:fs';
import { dirname, extname, relative, resolve } from 'node:path';
import { type DiagnosticCode, failure, type StagesimError } from '@stagesim/events';
import { isByteCodeHar } from '../files/byte-code.ts';
import { FA_MODEL, findFaManifest, isModuleDir, isProjectDir, searchFolders } from '../files/conventions.ts';
import { FileTree, joinPath } from '../files/tree.ts';
import type { ProjectPath } from '../model/project.ts';

export interface ProjectLocation {
  readonly root: string;
  /** Set if one module was asked for. It is empty if that module stands alone. */
  readonly moduleDir: ProjectPath | undefined;
}

const BUILT_PACKAGES: Readonly<Record<string, string>> = {
  '.hap': 'a built HAP',
  '.hsp': 'a built HSP',
  '.app': 'a built app pack',
  '.har': 'a packed HAR',
};
const GIVE_SOURCES = 'stagesim runs source code. Give it the project folder that this was built from.';
const GIVE_FOLDER =
  'Give the folder that holds AppScope and build-profile.json5, or the folder of one module.';
const NESTED_PROJECT_DEPTH = 2;
const MAX_PROJECTS_NAMED = 5;

/** Works out what the user's path is: a project, a module in one, or a module alone. */
export function locateProject(path: string): ProjectLocation {
  const given = resolve(path);
  const tree = new FileTree(given);
  const stats = tree.stat('');
  if (!stats) throw refuse('PROJECT_NOT_FOUND', path, 'There is no such folder.', GIVE_FOLDER);
  if (!stats.isDirectory()) throw refuseFile(path, given);
  if (isProjectDir(tree, '')) return { root: realpathSync.native(given), moduleDir: undefined };
  if (isByteCodeHar(tree, '')) {
    const cause = 'This is an unpacked package, which holds Ark byte code.';
    throw refuse('BUILT_PACKAGE', path, cause, GIVE_SOURCES);
  }
  if (!isModuleDir(tree, '')) throw refuseFolder(path, tree);

  const root = enclosingProject(given) ?? given;
  const moduleDir = joinPath(relative(root, given));
  return { root: realpathSync.native(root), moduleDir: new FileTree(root).findDir(moduleDir) ?? moduleDir };
}

function enclosingProject(path: string): string | undefined {
  const parent = dirname(path);
  if (parent === path) return undefined;
  return isProjectDir(new FileTree(parent), '') ? parent : enclosingProject(parent);
}

function refuseFile(path: string, given: string): StagesimError {
  const built = BUILT_PACKAGES[extname(given).toLowerCase()];
  if (!built)
    return refuse(
      'NOT_A_PROJECT',
      path,
      'This is a file, not a project folder.',
      suggestEnclosingProject(given),
    );
  const kind = isByteCodeHar(new FileTree(given), '') ? 'a byte-code HAR' : built;
  return refuse('BUILT_PACKAGE', path, `This is ${kind}, not a project folder.`, GIVE_SOURCES);
}

function refuseFolder(path: string, tree: FileTree): StagesimError {
  const cause = 'This folder has no AppScope/app.json5, build-profile.json5 or src/main/module.json5.';
  const isLoadable = (dir: ProjectPath): boolean => isProjectDir(tree, dir) || isModuleDir(tree, dir);
  const inside = searchFolders(tree, isLoadable, NESTED_PROJECT_DEPTH).slice(0, MAX_PROJECTS_NAMED);
  const [faManifest] = inside.map((dir) => findFaManifest(tree, dir));
  if (faManifest !== undefined) return failure('load', { ...FA_MODEL, file: faManifest, line: 1 });
  const remedy =
    inside.length > 0
      ? `Give one of the folders inside it: ${inside.join(', ')}.`
      : suggestEnclosingProject(tree.root);
  return refuse('NOT_A_PROJECT', path, cause, remedy);
}

function suggestEnclosingProject(given: string): string {
  const project = enclosingProject(given);
  return project === undefined ? GIVE_FOLDER : `Give the project that it lies in: ${project}`;
}

function refuse(code: DiagnosticCode, file: string, message: string, remedy: string): StagesimError {
  return failure('load', { code, file, message, remedy });
}
