import { lazyFor } from '@stagesim/kernel';
import type { Project } from '@stagesim/project';
import { CacheFolder } from './cache/cache-folder.ts';
import { hash } from './cache/hash.ts';
import { areUnchanged } from './cache/inputs.ts';
import { type Compilation, type CompiledProject, readProgram, writeProgram } from './cache/program-entry.ts';
import { toolchainHash } from './cache/toolchain.ts';

/** The options of `compileProject`. */
export interface CompileOptions {
  /** The default is `STAGESIM_CACHE_DIR`, else the user's cache folder. */
  readonly cacheDir?: string;
  /** Absolute entry files by specifier, for packages that the project has not installed. */
  readonly packages?: Readonly<Record<string, string>>;
}

const MAX_PROGRAMS_IN_MEMORY = 32;

/** Recent compilations by the path of their cache entry, least recently used first. */
const recent = new Map<string, Compilation>();
const running = new Map<string, Promise<Compilation>>();

const modelHash = lazyFor((project: Project) => hash(JSON.stringify(project)));

/** Compiles a project into one script. It returns the same `Program` object until an input changes. */
export async function compileProject(
  project: Project,
  options: CompileOptions = {},
): Promise<CompiledProject> {
  const { cacheDir, packages = {} } = options;
  const cache = new CacheFolder(cacheDir);
  const name = `${hash(toolchainHash(cache), modelHash(project), JSON.stringify(packages))}.program`;
  const key = cache.pathOf(name);

  // A compilation under way may have read its files before the edit that this call is about.
  while (running.has(key)) await running.get(key)?.catch(() => undefined);

  const known = recent.get(key);
  let compilation = known && areUnchanged(known.inputs) ? known : readProgram(cache, name);
  if (!compilation) {
    const pending = import('./bundle/index.ts').then(async ({ bundle }) =>
      writeProgram(cache, name, await bundle(project, packages, cache)),
    );
    running.set(key, pending);
    try {
      compilation = await pending;
    } finally {
      running.delete(key);
    }
    cache.deleteOldEntries();
  }

  recent.delete(key);
  recent.set(key, compilation);
  const [oldest] = recent.keys();
  if (oldest && recent.size > MAX_PROGRAMS_IN_MEMORY) recent.delete(oldest);
  return compilation.compiled;
}
