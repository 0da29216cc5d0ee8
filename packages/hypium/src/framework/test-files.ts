import { readdirSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { findPath, joinPath, type Project, type ProjectModule, type ProjectPath } from '@stagesim/project';
import { HYPIUM } from './supplied.ts';

const SUFFIXES = ['.ets', '.ts', '.js'];
const OHPM_STORE = 'oh_modules/.ohpm';
const TEST_FILE = /\.test\.(ets|ts|js)$/;

function findSource({ root }: Project, stem: string): ProjectPath | undefined {
  return SUFFIXES.flatMap((suffix) => findPath(root, stem + suffix) ?? [])[0];
}

/** A folder's List.test, which calls the other files. Without one, every `*.test` file in the folder. */
function suiteFiles(project: Project, folder: ProjectPath): ProjectPath[] {
  const list = findSource(project, joinPath(folder, 'List.test'));
  if (list) return [list];
  const found = findPath(project.root, folder);
  if (found === undefined || !statSync(join(project.root, found)).isDirectory()) return [];
  return testFilesUnder(project, found).sort();
}

/** Links to folders are not followed: in a loop, each test would run dozens of times. */
function testFilesUnder(project: Project, folder: ProjectPath): ProjectPath[] {
  return readdirSync(join(project.root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = joinPath(folder, entry.name);
    if (entry.isDirectory()) return testFilesUnder(project, path);
    return TEST_FILE.test(entry.name) ? [path] : [];
  });
}

export function deviceSuiteFiles(project: Project, { sourceDir }: ProjectModule): ProjectPath[] {
  return suiteFiles(project, joinPath(sourceDir, 'ets/test'));
}

export function localSuiteFiles(project: Project, { dir }: ProjectModule): ProjectPath[] {
  return suiteFiles(project, joinPath(dir, 'src/test'));
}

export const DEFAULT_RUNNER = 'OpenHarmonyTestRunner';

/** `name` is what follows `-s unittest`: a class name, or a path within the module. */
export function findRunner(project: Project, module: ProjectModule, name: string): ProjectPath | undefined {
  const { testRunner } = module.raw as { testRunner?: { srcPath?: unknown } };
  const declared =
    name === DEFAULT_RUNNER && typeof testRunner?.srcPath === 'string' ? [testRunner.srcPath] : [];
  const stems = [...declared, name.includes('/') ? name : `ets/testrunner/${name}`];
  const paths = stems.map((stem) => joinPath(module.sourceDir, stem.replace(/\.(ets|ts|js)$/, '')));
  return paths.map((path) => findSource(project, path)).find(Boolean);
}

function installedFolders({ root, package: rootPackage }: Project, module: ProjectModule): ProjectPath[] {
  const declared = (module.package?.dependencies[HYPIUM] ?? rootPackage?.dependencies[HYPIUM])?.path;
  const store = findPath(root, OHPM_STORE);
  // A copied project often lacks ohpm's symbolic links, but still has the folders that they pointed to.
  const version =
    store && readdirSync(join(root, store)).findLast((name) => name.startsWith('@ohos+hypium@'));
  const owners = [module.dir, '', OHPM_STORE, ...(version ? [joinPath(OHPM_STORE, version)] : [])];
  return [...(declared ? [declared] : []), ...owners.map((owner) => joinPath(owner, 'oh_modules', HYPIUM))];
}

/** The entry file of the Hypium that a module's tests import, if the project has one of its own. */
export function findOwnFramework(project: Project, module: ProjectModule): ProjectPath | undefined {
  const [entry] = installedFolders(project, module).flatMap(
    (folder) => findPath(project.root, joinPath(folder, 'index.js')) ?? [],
  );
  if (!entry) return undefined;
  const real = relative(project.root, realpathSync.native(join(project.root, entry)));
  // On Windows, no relative path leads to another drive.
  return isAbsolute(real) ? entry : joinPath(real);
}
