import { failure } from '@stagesim/events';
import type { Project, ProjectPath } from '@stagesim/project';
import type { CacheFolder } from '../cache/cache-folder.ts';
import { InputRecorder } from '../cache/inputs.ts';
import { lowerCached, sourceOf } from '../lowering/cached.ts';
import { type Lowered, needsLowering } from '../lowering/lower.ts';
import { Packages } from '../resolution/packages.ts';
import { type Resolution, Resolver } from '../resolution/resolver.ts';
import { SourceTree } from '../resolution/source-tree.ts';

/** What one compilation knows of a project. Each file is read, resolved and lowered once. */
export class Workspace {
  readonly recorder = new InputRecorder();
  readonly project: Project;
  readonly tree: SourceTree;
  readonly packages: Packages;
  readonly #resolver: Resolver;
  readonly #cache: CacheFolder;
  readonly #lowered = new Map<ProjectPath, Lowered | undefined>();
  readonly #resolved = new Map<string, Resolution>();

  constructor(project: Project, supplied: Readonly<Record<string, string>>, cache: CacheFolder) {
    this.project = project;
    this.tree = new SourceTree(project.root, this.recorder);
    this.packages = new Packages(project, this.tree);
    this.#resolver = new Resolver(project, this.tree, this.packages, supplied);
    this.#cache = cache;
  }

  resolve(specifier: string, importer: ProjectPath): Resolution {
    const key = `${importer.slice(0, importer.lastIndexOf('/') + 1)}\0${specifier}`;
    const resolution = this.#resolved.get(key) ?? this.#resolver.resolve(specifier, importer);
    this.#resolved.set(key, resolution);
    return resolution;
  }

  isOutsideProject(file: ProjectPath): boolean {
    return this.#resolver.isOutsideProject(file);
  }

  textOf(file: ProjectPath): string {
    const text = this.tree.read(file);
    if (text !== undefined) return text;
    const remedy = 'Check that the file exists and that you may read it.';
    throw failure('load', { code: 'SOURCE_UNREADABLE', file, message: `Cannot read ${file}.`, remedy });
  }

  /** The lowered file, or `undefined` if esbuild can take it as it is. */
  lowered(file: ProjectPath): Lowered | undefined {
    if (!this.#lowered.has(file)) {
      const isNeeded =
        !file.endsWith('.json') && needsLowering(sourceOf(this.project, file, this.textOf(file)));
      this.#lowered.set(file, isNeeded ? this.parse(file) : undefined);
    }
    return this.#lowered.get(file);
  }

  parse(file: ProjectPath): Lowered {
    return lowerCached(this.#cache, sourceOf(this.project, file, this.textOf(file)));
  }
}
