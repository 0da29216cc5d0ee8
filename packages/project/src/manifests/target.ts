import { BUILD_PROFILE } from '../files/conventions.ts';
import { joinPath } from '../files/tree.ts';
import type { ProjectPath, Target } from '../model/project.ts';
import { JsonNode } from '../reader/json-node.ts';
import type { Reader } from '../reader/reader.ts';
import { BUILD_MODE, mergeBuildProfileFields } from './product.ts';
import { findSource } from './references.ts';

/** What a module's own build-profile.json5 says about one of its targets. */
export interface TargetSettings {
  readonly target: Target;
  readonly workers: readonly ProjectPath[];
  /** Each of these replaces the manifest's value, if it is present. */
  readonly resourceDirs: readonly ProjectPath[] | undefined;
  readonly pages: JsonNode;
  readonly deviceTypes: JsonNode;
}

export function readTarget(reader: Reader, dir: ProjectPath, name: string): TargetSettings {
  const path = joinPath(dir, BUILD_PROFILE);
  const profile = reader.optionalJson(path, 'moduleBuildProfile') ?? new JsonNode(path, undefined);
  const target = profile.get('targets').named(name);
  const buildOptions = [
    profile.get('buildOption'),
    profile.get('buildOptionSet').named(BUILD_MODE),
    target.get('config', 'buildOption'),
  ];
  const workers = buildOptions
    .flatMap((option) => option.get('sourceOption', 'workers').items)
    .flatMap(
      (worker) => findSource(reader, worker, { base: dir, owner: 'a worker', ifMissing: 'warning' }) ?? [],
    );
  const overrides = target.get('source', 'abilities');
  if (overrides.items.length > 0) {
    const outcome = 'The abilities are as module.json5 declares them';
    reader.problems.warnUnsimulated(overrides.at, '"source.abilities"', outcome);
  }
  return {
    target: {
      name,
      sourceRoots: findFolders(reader, dir, target.get('source', 'sourceRoots')) ?? [],
      buildProfileFields: mergeBuildProfileFields(buildOptions),
    },
    workers: [...new Set(workers)],
    resourceDirs: findFolders(reader, dir, target.get('resource', 'directories')),
    pages: target.get('source', 'pages'),
    deviceTypes: target.get('config', 'deviceType'),
  };
}

/** The listed folders that exist; `undefined` if none is listed. A missing one is fine: git drops empty folders. */
export function findFolders(reader: Reader, base: ProjectPath, list: JsonNode): ProjectPath[] | undefined {
  if (list.strings.length === 0) return undefined;
  return list.strings.flatMap((folder) => reader.tree.findDir(base, folder) ?? []);
}
