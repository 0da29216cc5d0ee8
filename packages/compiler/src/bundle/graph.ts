import type { ProjectPath } from '@stagesim/project';

/** Which file imports which, without the imports that are only types. */
export class ImportGraph {
  /** For each import, whether it is evaluated together with the importer. */
  readonly #imports = new Map<ProjectPath, Map<ProjectPath, boolean>>();

  add(importer: ProjectPath, file: ProjectPath, isStatic: boolean): void {
    const imports = this.#imports.get(importer) ?? new Map<ProjectPath, boolean>();
    this.#imports.set(importer, imports.set(file, isStatic || imports.get(file) === true));
  }

  reachableFrom(entries: Iterable<ProjectPath>, through: 'static imports' | 'all imports'): Set<ProjectPath> {
    const reached = new Set(entries);
    for (const importer of reached) {
      for (const [file, isStatic] of this.#imports.get(importer) ?? []) {
        if (isStatic || through === 'all imports') reached.add(file);
      }
    }
    return reached;
  }
}
