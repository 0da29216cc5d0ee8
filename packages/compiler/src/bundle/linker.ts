import type { Diagnostic } from '@stagesim/events';
import type { ProjectPath } from '@stagesim/project';
import type { OnLoadArgs, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from 'esbuild';
import { FAULT, FILE, HOST, LAZY, RUNTIME, SELF } from '../passes/generated-names.ts';
import { buildProfileSource } from '../resolution/build-profile.ts';
import { isInstalled } from '../resolution/paths.ts';
import type { Fault } from '../resolution/problems.ts';
import type { Resolution } from '../resolution/resolver.ts';
import { staleReExports } from './exports.ts';
import { ImportGraph } from './graph.ts';
import { brokenModule, moduleContents } from './modules.ts';
import { APP, fromBundlePath, GENERATED, toBundlePath } from './namespaces.ts';
import type { Workspace } from './workspace.ts';

/** Travels with an esbuild warning, which is how an import's fault learns its line. */
export interface ImportFinding {
  readonly fault: Fault;
  /** Evaluating the importer throws it. */
  readonly stopsImporter: boolean;
}

export const ENTRY = 'stagesim:entry';

/** Answers esbuild's questions. It outlives one attempt, so that the next can get round the faults found. */
export class Linker {
  readonly graph = new ImportGraph();
  readonly files = new Set<ProjectPath>();
  /** The syntax errors of each file that has some. */
  readonly broken = new Map<ProjectPath, readonly Diagnostic[]>();
  /** Files whose `export default X` names a type, and so exports no value. */
  readonly defaultsToType = new Set<ProjectPath>();
  readonly exportFaults: Diagnostic[] = [];
  /** An exception in a hook, which esbuild would flatten into text. */
  failure: unknown;
  readonly #workspace: Workspace;
  readonly #severed = new Map<string, string>();
  readonly #generated = new Map<string, string>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Grows with each way round a fault that the linker learns. */
  get repairCount(): number {
    return this.broken.size + this.defaultsToType.size + this.#severed.size;
  }

  /** From now on, the import of `target` by the fault's file throws that fault. */
  sever(target: ProjectPath, fault: Diagnostic): void {
    const key = `${fault.file}\0${target}`;
    if (!this.#severed.has(key)) this.#severed.set(key, fault.message);
    this.exportFaults.push(fault);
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
    const warnings = findingsOf(resolution, isStatic).map((detail) => ({
      text: detail.fault.message,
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
        return { path: FAULT + resolution.fault.message, external: true };
      case 'build-profile': {
        const source = buildProfileSource(this.#workspace.project, resolution.module);
        return this.#generate(`${resolution.module.name}/BuildProfile`, source);
      }
      case 'file': {
        const fault = isStatic && this.#severed.get(`${importer}\0${resolution.path}`);
        if (fault) return { path: FAULT + fault, external: true };
        return { path: toBundlePath(resolution.path), namespace: APP };
      }
    }
  }

  /** esbuild reads a CommonJS module's exports at each use, which is when this one evaluates its target. */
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
      for (const { target, ...fault } of staleReExports(this.#workspace, file)) this.sever(target, fault);
    }
    this.files.add(file);
    const errors = this.#workspace.lowered(file)?.diagnostics.filter(({ severity }) => severity === 'error');
    if (errors?.length) this.broken.set(file, errors);
    const [fault] = this.broken.get(file) ?? [];
    if (!fault) return moduleContents(this.#workspace, file, this.defaultsToType.has(file));
    return brokenModule(this.#workspace, file, fault, this.graph);
  }
}

function findingsOf(resolution: Resolution, isStatic: boolean): ImportFinding[] {
  if (resolution.kind === 'missing') return [{ fault: resolution.fault, stopsImporter: isStatic }];
  const fault = resolution.kind === 'build-profile' ? undefined : resolution.warning;
  return fault ? [{ fault, stopsImporter: false }] : [];
}
