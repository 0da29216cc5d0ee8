import type { Project, ProjectPath } from '@stagesim/project';
import { hash } from '../cache/hash.ts';
import type { Store } from '../cache/store.ts';
import { toolchainHash } from '../cache/toolchain.ts';
import { firstHap, moduleOf } from '../resolution/paths.ts';
import { type Lowered, lower } from './index.ts';
import type { Source } from './pass.ts';
import { loadParser } from './typescript.ts';

export function sourceOf(project: Project, path: ProjectPath, text: string): Source {
  const owner = moduleOf(project, path) ?? firstHap(project);
  return { path, text, moduleName: owner?.name ?? '', bundleName: project.app.bundleName };
}

export function lowerCached(store: Store, source: Source): Lowered {
  const key = hash(toolchainHash(store), source.path, source.moduleName, source.bundleName, source.text);
  const name = `${key}.lowered`;
  const saved = store.readChecked(name);
  if (saved) return JSON.parse(saved.toString()) as Lowered;
  loadParser(store);
  const lowered = lower(source);
  store.writeChecked(name, Buffer.from(JSON.stringify(lowered)));
  return lowered;
}
