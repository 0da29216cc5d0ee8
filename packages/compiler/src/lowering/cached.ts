import type { Project, ProjectPath } from '@stagesim/project';
import type { CacheFolder } from '../cache/cache-folder.ts';
import { hash } from '../cache/hash.ts';
import { toolchainHash } from '../cache/toolchain.ts';
import { loadParser } from '../parser/load-parser.ts';
import type { Source } from '../passes/pass.ts';
import { firstHap, moduleOf } from '../resolution/paths.ts';
import { type Lowered, lower } from './lower.ts';

export function sourceOf(project: Project, path: ProjectPath, text: string): Source {
  const owner = moduleOf(project, path) ?? firstHap(project);
  return { path, text, moduleName: owner?.name ?? '', bundleName: project.app.bundleName };
}

export function lowerCached(cache: CacheFolder, source: Source): Lowered {
  const key = hash(toolchainHash(cache), source.path, source.moduleName, source.bundleName, source.text);
  const name = `${key}.lowered`;
  const saved = cache.readChecked(name);
  if (saved) return JSON.parse(saved.toString()) as Lowered;
  loadParser(cache);
  const lowered = lower(source);
  cache.writeChecked(name, Buffer.from(JSON.stringify(lowered)));
  return lowered;
}
