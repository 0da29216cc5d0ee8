import {
  definitionOf,
  getOrCreate,
  isFunction,
  isRecord,
  type Program,
  type Realm,
  reportError,
} from '@stagesim/kernel';
import { filesLoadedWith } from './import-graph.ts';

/**
 * Here a thread loads all the imports of a task's file, and a device only those that the task uses.
 * So ArkUI's class decorators do nothing at first, and fail only a task that needs their file.
 * Follows SourceTextModule::ModuleEvaluation in arkcompiler_ets_runtime, js_module_source_text.cpp.
 */
export class UiClasses {
  readonly #realm: Realm;
  readonly #program: Program;
  /** By file, what loading it on a thread throws on a device. */
  readonly #errors = new Map<string | undefined, Error>();
  readonly #sharedFiles = new Set<string>();
  readonly #imports = new WeakMap<object, () => unknown[]>();
  readonly #failures = new WeakMap<object, Error | undefined>();

  constructor(realm: Realm, program: Program) {
    this.#realm = realm;
    this.#program = program;
  }

  noteSharedFile(file: string): void {
    this.#sharedFiles.add(file);
  }

  noteImports(definition: object, imports: () => unknown[]): void {
    this.#imports.set(definition, imports);
  }

  createDecorator(name: string): unknown {
    return this.#realm.adopt((): void => {
      const error = new this.#realm.global.ReferenceError(`${name} is not defined`);
      const { file } = reportError(error);
      if (!this.#errors.has(file)) this.#errors.set(file, error);
    });
  }

  /** What a device throws when it loads the imports that a class or function uses. */
  failureOf(definition: unknown): Error | undefined {
    if (this.#errors.size === 0 || !isFunction(definition)) return undefined;
    return getOrCreate(this.#failures, definition, () => {
      const imported = this.#imports.get(definition)?.() ?? [];
      return imported.map((value) => this.#failureToLoad(value)).find(Boolean);
    });
  }

  #failureToLoad(value: unknown): Error | undefined {
    // Only a function or class tells where it comes from. An instance needs the file of its class.
    const { file } = definitionOf(this.#program, isRecord(value) ? value.constructor : value) ?? {};
    // A "use shared" module has run on the main thread, and does not run again.
    const files = file ? filesLoadedWith(this.#program, file, this.#sharedFiles) : [];
    return Array.from(files, (each) => this.#errors.get(each)).find(Boolean);
  }
}
