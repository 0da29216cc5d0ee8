import type { Diagnostic } from '@stagesim/events';
import type { ProjectPath } from '@stagesim/project';
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from 'esbuild';
import { BROKEN_IMPORT, FILE, HOST, LAZY, RUNTIME, SELF } from '../passes/generated-names.ts';
import { buildProfileSource } from '../resolution/build-profile.ts';
import { isInstalled } from '../resolution/paths.ts';
import type { ImportProblem } from '../resolution/problems.ts';
import type { Resolution } from '../resolution/resolver.ts';
import { unknownReExports } from './exports.ts';
import { ImportGraph } from './graph.ts';
import { brokenModule, moduleContents } from './modules.ts';
import { APP, fromBundlePath, GENERATED, toBundlePath } from './namespaces.ts';
import type { Workspace } from './workspace.ts';

/** The `detail` of an esbuild warning. Reporting an import's problem through esbuild gives it its line. */
export interface ImportWarning {
  readonly problem: ImportProblem;
  /** Whether evaluating the importer throws this problem. */
  readonly stopsImporter: boolean;
}

export const ENTRY = 'stagesim:entry';

/** Resolves and loads files for esbuild. It is kept between attempts, so that the next one avoids the errors found. */
export class Linker {
  readonly graph = new ImportGraph();
  readonly files = new Set<ProjectPath>();
  /** The syntax errors of each file that has some. */
  readonly broken = new Map<ProjectPath, readonly Diagnostic[]>();
  /** Files whose `export default X` names a type, and so exports no value. */
  readonly defaultsToType = new Set<ProjectPath>();
  readonly exportErrors: Diagnostic[] = [];
  /** An exception in a hook, which esbuild would flatten into text. */
  failure: unknown;
  readonly #workspace: Workspace;
  readonly #brokenImports = new Map<string, string>();
  readonly #generated = new Map<string, string>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** How many errors the linker has learned to avoid. */
  get repairCount(): number {
    return this.broken.size + this.defaultsToType.size + this.#brokenImports.size;
  }

  /** From now on, the import of `target` by the problem's file throws that problem. */
  breakImport(target: ProjectPath, problem: Diagnostic): void {
    const key = `${problem.file}\0${target}`;
    if (!this.#brokenImports.has(key)) this.#brokenImports.set(key, problem.message);
    this.exportErrors.push(problem);
  }

  plugin(entrySource: string): Plugin {
    this.#generated.set(ENTRY, entrySource);
    const guarded =
      <Args, Result>(hook: (args: Args) => Result) =>
      (args: Args): Result => {
        try {
          return hook(args);
        } catch (error) {
          this.failure ??= error;
          throw error;
        }
      };
    return {
      name: 'stagesim',
      setup: (build) => {
        build.onResolve(
          { filter: /^/ },
          guarded((args) => this.#resolve(args)),
        );
        build.onLoad(
          { filter: /^/ },
          guarded((args) => this.#load(args)),
        );
      },
    };
  }

  #resolve({ path, importer: from, namespace, kind }: OnResolveArgs): OnResolveResult {
    if (path === ENTRY) return { path, namespace: GENERATED };
    if (path === SELF) return { path: from, namespace };
    if (path.startsWith(FILE)) return { path: toBundlePath(path.slice(FILE.length)), namespace: APP };
    if (namespace === GENERATED) {
      return this.#generated.has(path) ? { path, namespace } : { path, external: true };
    }

    const importer = fromBundlePath(from);
    const isLazy = path.startsWith(LAZY);
    const specifier = isLazy ? path.slice(LAZY.length) : path;
    const isStatic = !isLazy && kind !== 'dynamic-import';
    const resolution = this.#workspace.resolve(specifier, importer);
    if (resolution.kind === 'file') this.graph.add(importer, resolution.path, isStatic);
    // A library asks for `crypto` or `fs` to learn whether it runs on Node, and expects an exception.
    const isProbe = kind === 'require-call' && isInstalled(importer);
    if (isProbe && !this.#isProvided(resolution, specifier, importer)) return { path, external: true };

    const linked = this.#link(resolution, importer, isStatic);
    const warnings = warningsOf(resolution, isStatic).map((detail) => ({
      text: detail.problem.message,
      detail,
    }));
    return { ...(isLazy && resolution.kind !== 'host' ? this.#defer(linked, specifier) : linked), warnings };
  }

  #isProvided(resolution: Resolution, specifier: string, importer: ProjectPath): boolean {
    if (resolution.kind !== 'host') return resolution.kind !== 'missing';
    return /^@|\.so$/.test(specifier) || this.#workspace.packages.dependenciesOf(importer).has(specifier);
  }

  #link(resolution: Resolution, importer: ProjectPath, isStatic: boolean): OnResolveResult {
    switch (resolution.kind) {
      case 'host':
        return { path: HOST + resolution.specifier, external: true };
      case 'missing':
        return { path: BROKEN_IMPORT + resolution.problem.message, external: true };
      case 'build-profile': {
        const source = buildProfileSource(this.#workspace.project, resolution.module);
        return this.#generate(`${resolution.module.name}/BuildProfile`, source);
      }
      case 'file': {
        const problem = isStatic && this.#brokenImports.get(`${importer}\0${resolution.path}`);
        if (problem) return { path: BROKEN_IMPORT + problem, external: true };
        return { path: toBundlePath(resolution.path), namespace: APP };
      }
    }
  }

  /** Makes a lazy import a CommonJS module, whose exports esbuild reads only when a name is used. */
  #defer({ path = '', namespace }: OnResolveResult, specifier: string): OnResolveResult {
    const target = namespace === APP ? FILE + fromBundlePath(path) : path;
    const evaluate = `() => require(${JSON.stringify(target)})`;
    const source = `module.exports = ${RUNTIME}.lazy(${JSON.stringify(specifier)}, ${evaluate});`;
    return this.#generate(`${path}/${specifier}/lazy`, source);
  }

  #generate(path: string, source: string): OnResolveResult {
    this.#generated.set(path, source);
    return { path, namespace: GENERATED };
  }

  #load({ path, namespace }: OnLoadArgs): OnLoadResult {
    if (namespace === GENERATED) return { contents: this.#generated.get(path), loader: 'js' };
    const file = fromBundlePath(path);
    if (!this.files.has(file)) {
      for (const { target, ...problem } of unknownReExports(this.#workspace, file))
        this.breakImport(target, problem);
    }
    this.files.add(file);
    const errors = this.#workspace.lowered(file)?.diagnostics.filter(({ severity }) => severity === 'error');
    if (errors?.length) this.broken.set(file, errors);
    const [problem] = this.broken.get(file) ?? [];
    if (!problem) return moduleContents(this.#workspace, file, this.defaultsToType.has(file));
    return brokenModule(this.#workspace, file, problem, this.graph);
  }
}

function warningsOf(resolution: Resolution, isStatic: boolean): ImportWarning[] {
  if (resolution.kind === 'missing') return [{ problem: resolution.problem, stopsImporter: isStatic }];
  const problem = resolution.kind === 'build-profile' ? undefined : resolution.warning;
  return problem ? [{ problem, stopsImporter: false }] : [];
}
