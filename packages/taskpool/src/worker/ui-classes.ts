import { definitionOf, isFunction, isRecord, type Program, type Realm, reportError } from '@stagesim/kernel';

const FRAME_FILE = /(?<=\().+(?=:\d+:\d+\)$)/gm;

/** A class with a decorator of ArkUI, whose file a device cannot load on a thread. */
interface UiClass {
  /** What loading it throws on a device. */
  readonly error: Error;
  /** Its file, and then those through whose imports that was loaded. */
  readonly files: readonly string[];
}

/**
 * Here a thread loads all the imports of a task's file, and a device only those that the task uses.
 * So ArkUI's class decorators do nothing at first, and fail only a task that needs their file.
 * Follows SourceTextModule::ModuleEvaluation in arkcompiler_ets_runtime, js_module_source_text.cpp.
 */
export class UiClasses {
  readonly #realm: Realm;
  readonly #program: Program;
  readonly #classes: UiClass[] = [];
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
      this.#classes.push({ error, files: reportError(error).stack.match(FRAME_FILE) ?? [] });
    });
  }

  /** What a device throws when it loads the imports that a class or function uses. */
  failureOf(definition: unknown): Error | undefined {
    if (this.#classes.length === 0 || !isFunction(definition)) return undefined;
    if (!this.#failures.has(definition)) {
      const imported = this.#imports.get(definition)?.() ?? [];
      this.#failures.set(definition, imported.map((value) => this.#failureToLoad(value)).find(Boolean));
    }
    return this.#failures.get(definition);
  }

  #failureToLoad(value: unknown): Error | undefined {
    // Only a function or class tells where it comes from. An instance needs the file of its class.
    const { file = '' } = definitionOf(this.#program, isRecord(value) ? value.constructor : value) ?? {};
    return this.#classes.find(({ files }) => {
      const needed = files.slice(0, files.indexOf(file) + 1);
      // A "use shared" module has run on the main thread, and does not run again.
      return needed.length > 0 && !needed.some((each) => this.#sharedFiles.has(each));
    })?.error;
  }
}
