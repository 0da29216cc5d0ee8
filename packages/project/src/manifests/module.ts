import { joinPath } from '../files/tree.ts';
import { JsonNode } from '../json/node.ts';
import { findModuleManifest } from '../layout/conventions.ts';
import type { ComponentManifest, ModuleType, OhPackage, ProjectModule, ProjectPath } from '../model.ts';
import type { Reader } from '../reader.ts';
import type { SchemaName } from '../schemas/validate.ts';
import { chooseMainElement, readAbility, readExtension, readMetadata, srcEntryOf } from './components.ts';
import { rejectRepeatedNames } from './names.ts';
import { readPages, readRouterMap } from './pages.ts';
import { findSource, readProfile, type Severity } from './references.ts';
import { readStartupProfile } from './startup.ts';
import { readTarget } from './target.ts';

export const TEST_TARGET = 'ohosTest';
const TEST_SOURCES = 'src/ohosTest';

/** A module before its dependencies have been followed. */
export type UnlinkedModule = Omit<ProjectModule, 'dependsOn' | 'bundledHars'>;

export interface ModuleSetting {
  readonly dir: ProjectPath;
  readonly targetName: string;
  readonly package: OhPackage | undefined;
  readonly appResourceDirs: readonly ProjectPath[];
}

/** `manifest` is the `module` object of a module.json5. `tested` is given for a test module. */
export function readModule(
  reader: Reader,
  manifest: JsonNode,
  setting: ModuleSetting,
  tested?: UnlinkedModule,
): UnlinkedModule {
  const { dir } = setting;
  const name = manifest.text('name');
  const type = manifest.text('type') as ModuleType;
  const sourceDir = joinPath(manifest.file, '..');
  const settings = readTarget(reader, dir, setting.targetName);
  const ownResources = settings.resourceDirs ?? [reader.tree.findDir(sourceDir, 'resources') ?? []].flat();
  const resourceDirs = [...new Set([...ownResources, ...(tested?.resourceDirs ?? [])])];

  // The build generates what a test module lacks, such as its ability and page.
  const required: Severity = tested ? 'warning' : 'error';
  const profile = (key: string, schema: SchemaName, ifMissing: Severity): JsonNode | undefined =>
    readProfile(reader, manifest.get(key), {
      resourceDirs: [...resourceDirs, ...setting.appResourceDirs],
      schema,
      ifMissing,
    });

  const search = { base: sourceDir, ifMissing: required };
  const declared = {
    abilities: manifest.get('abilities').items.map((item) => readAbility(reader, item, search)),
    extensions: manifest
      .get('extensionAbilities')
      .items.map((item) => readExtension(reader, item, { ...search, ifMissing: 'warning' })),
  };
  rejectRepeatedNames(reader.faults, 'DUPLICATE_ABILITY', 'ability', declared.abilities);
  const abilities = declared.abilities.filter(hasFile);
  const extensionAbilities = declared.extensions.filter(hasFile);
  const mainElement = chooseMainElement(
    reader,
    manifest.get('mainElement'),
    declared.abilities,
    declared.extensions,
  );

  const stage = srcEntryOf(manifest);
  const hasStage = type !== 'har' && Boolean(stage.string);
  const pages =
    settings.pages.items.length > 0 ? settings.pages : profile('pages', 'pagesProfile', required)?.get('src');
  const startup = profile('appStartup', 'startupProfile', 'error');
  return {
    at: manifest.at,
    name,
    type,
    dir,
    sourceDir,
    testOf: tested?.name,
    target: settings.target,
    package: setting.package,
    srcEntry: hasStage ? findSource(reader, stage, { ...search, owner: 'the AbilityStage' }) : undefined,
    mainElement: [...abilities, ...extensionAbilities].find((component) => component.name === mainElement)
      ?.name,
    process: manifest.text('process') || undefined,
    description: manifest.text('description'),
    deviceTypes: settings.deviceTypes.or(manifest.get('deviceTypes')).strings,
    abilities,
    extensionAbilities,
    requestPermissions: manifest.get('requestPermissions').items.map((permission) => permission.text('name')),
    metadata: readMetadata(manifest),
    pages: readPages(reader, pages, sourceDir),
    // Router plugins write this profile during the build, so a checkout may lack it.
    routerMap: readRouterMap(reader, profile('routerMap', 'routerMapProfile', 'warning'), dir),
    appStartup: startup && readStartupProfile(reader, startup, { type, dir, sourceDir }),
    workers: settings.workers,
    resourceDirs,
    raw: manifest.object,
  };
}

/** The module in `src/ohosTest`, if there is one. */
export function readTestModule(
  reader: Reader,
  tested: UnlinkedModule,
  appResourceDirs: readonly ProjectPath[],
): UnlinkedModule | undefined {
  const manifest = readTestManifest(reader, tested);
  const setting = { dir: tested.dir, targetName: TEST_TARGET, package: tested.package, appResourceDirs };
  return manifest && readModule(reader, manifest, setting, tested);
}

function readTestManifest(reader: Reader, tested: UnlinkedModule): JsonNode | undefined {
  const file = findModuleManifest(reader.tree, tested.dir, TEST_SOURCES);
  if (file !== undefined) return reader.json(file, 'moduleManifest')?.get('module');
  const sources = reader.tree.findDir(tested.dir, TEST_SOURCES, 'ets');
  if (sources === undefined) return undefined;
  const generated = { name: `${tested.name}_test`, type: 'feature', deviceTypes: tested.deviceTypes };
  return new JsonNode(joinPath(sources, '../module.json5'), generated);
}

function hasFile({ srcEntry }: ComponentManifest): boolean {
  return srcEntry !== '';
}
