import { leavesProject } from '../files/boundary.ts';
import { findModuleManifest, INSTALLED_PACKAGES, MAIN_SOURCES } from '../files/conventions.ts';
import type { Project, ProjectModule, ProjectPath } from '../model/project.ts';
import type { Reader } from '../reader/reader.ts';

export type ResourceOwner = Pick<Project, 'root' | 'modules' | 'package' | 'resourceDirs'>;

/** Whether a file or folder under the `resources` folder `dir` is out of the app's reach. */
export function isOutOfReach({ root, modules }: ResourceOwner, dir: ProjectPath, path: ProjectPath): boolean {
  return leavesProject(root, [dir, ...modules.map((module) => module.dir)], path, 'read');
}

/** In the build's order of precedence: AppScope, the module, then its HARs. */
export function resourceFolders(
  reader: Reader,
  project: ResourceOwner,
  module: ProjectModule,
): ProjectPath[] {
  const hars = module.bundledHars.flatMap((name) => project.modules.filter((other) => other.name === name));
  const merged = [module, ...hars];
  const packageOwners = [...merged, { dir: '', package: project.package }];
  const folders = [
    ...project.resourceDirs,
    ...merged.flatMap(({ resourceDirs }) => resourceDirs),
    ...packageOwners.flatMap((owner) => installedHarResources(reader, owner)),
  ];
  return [...new Set(folders)];
}

function installedHarResources(reader: Reader, owner: Pick<ProjectModule, 'dir' | 'package'>): ProjectPath[] {
  const { tree } = reader;
  return Object.entries(owner.package?.dependencies ?? {}).flatMap(([key, { isDev }]) => {
    const dir = isDev ? undefined : tree.findDir(owner.dir, INSTALLED_PACKAGES, key);
    const manifest = dir === undefined ? undefined : findModuleManifest(tree, dir);
    if (dir === undefined || manifest === undefined) return [];
    const isHar = reader.json(manifest)?.get('module').text('type') === 'har';
    return isHar ? (tree.findDir(dir, MAIN_SOURCES, 'resources') ?? []) : [];
  });
}
