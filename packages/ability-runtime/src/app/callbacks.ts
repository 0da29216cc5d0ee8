import { type Diagnostic, isFunction, type LifecycleEvent, type Realm } from '@stagesim/kernel';
import type { AppProcess } from './app-process.ts';

type Subject = Pick<LifecycleEvent, 'kind' | 'target' | 'instance'>;
type BaseClass = abstract new () => object;

/** Recorded even where the app leaves them to the base class. */
const MAIN_CALLBACKS = new Set([
  'onCreate',
  'onWindowStageCreate',
  'onForeground',
  'onBackground',
  'onNewWant',
  'onWindowStageDestroy',
  'onDestroy',
  'onAcceptWant',
  'onConfigurationUpdate',
  'onMemoryLevel',
  'onWindowStageRestore',
  'onContinue',
  'onSaveState',
  'onRequest',
  'onConnect',
  'onDisconnect',
]);

/** An instance of one of the app's component classes, and the traced way to call it. */
export class Callbacks {
  readonly #process: AppProcess;
  readonly #realm: Realm;
  readonly #subject: Subject;
  readonly #base: BaseClass;
  #instance: Record<string, unknown> | undefined;

  constructor(process: AppProcess, subject: Subject, base: BaseClass) {
    this.#process = process;
    this.#realm = process.realm;
    this.#subject = subject;
    this.#base = base;
  }

  /** `undefined` until constructed. Without an instance no callback is called or recorded. */
  get instance(): Record<string, unknown> | undefined {
    return this.#instance;
  }

  /** Evaluates the file and constructs its default export. `context` is set only afterwards. */
  construct(file: string, context: unknown): void {
    const realm = this.#realm;
    const generated = this.#process.app.generated?.get(file);
    const exports = generated ? { default: realm.adopt(generated) } : realm.enter(() => realm.load(file));
    if (!exports) return;
    this.#instance = realm.enter(() => {
      if (!isFunction(exports.default)) throw this.#missingClass(file);
      return Reflect.construct(exports.default, []) as Record<string, unknown>;
    });
    this.set('context', context);
  }

  set(name: string, value: unknown): void {
    const instance = this.#instance;
    if (instance) this.#realm.enter(() => Reflect.set(instance, name, this.#realm.adopt(value)));
  }

  /** Whether the app defines the callback itself. */
  has(name: string): boolean {
    const method = this.#realm.enter(() => this.#instance?.[name]);
    return isFunction(method) && method !== Reflect.get(this.#realm.adopt(this.#base).prototype, name);
  }

  call(name: string, ...args: unknown[]): unknown {
    if (!this.#instance) return undefined;
    if (MAIN_CALLBACKS.has(name) || this.has(name)) {
      this.#realm.emit({ type: 'lifecycle', ...this.#subject, callback: name });
    }
    return this.#realm.callMethod(this.#instance, name, ...args);
  }

  #missingClass(file: string): Error {
    const { kind, target } = this.#subject;
    const diagnostic: Diagnostic = {
      severity: 'error',
      code: 'NO_DEFAULT_CLASS',
      file,
      line: 1,
      message: `The file of ${kind} ${target} has no class as its default export.`,
      remedy: `Write "export default class … extends ${this.#base.name}".`,
    };
    this.#realm.diagnose(diagnostic);
    return new TypeError(diagnostic.message);
  }
}
