import { attached } from '@stagesim/kernel';
import { findModuleManifest, INSTALLED_PACKAGES, MAIN_SOURCES } from '../layout/conventions.ts';
import type { Project, ProjectModule, ProjectPath } from '../model.ts';
import { Reader } from '../reader.ts';
import { MergedResources } from './merged.ts';
import type { ResourceIndex } from './model.ts';

/** A large app's strings outgrow any manifest. */
const MAX_ELEMENT_FILE_BYTES = 16 * 1024 * 1024;

const indexesOf = attached((project: Project) =>
  attached((module: ProjectModule): ResourceIndex => {
    const reader = new Reader(project.root, { manifestBytes: MAX_ELEMENT_FILE_BYTES });
    return new MergedResources(reader, resourceFolders(reader, project, module));
  }),
);

/** The resources that a module's code can name. An HSP keeps its own, so ask for those separately. */
export function resourcesOf(project: Project, module: ProjectModule): ResourceIndex {
  return indexesOf(project)(module);
}

/** In the build's order of precedence: AppScope, the module, then its HARs. */
function resourceFolders(reader: Reader, project: Project, module: ProjectModule): ProjectPath[] {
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
