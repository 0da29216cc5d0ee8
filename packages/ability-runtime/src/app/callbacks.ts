import type { LifecycleEvent } from '@stagesim/events';
import { isFunction, lazyFor, type Realm } from '@stagesim/kernel';
import type { InstalledApp } from '../bundles/installed-app.ts';
import type { AppProcess } from './app-process.ts';
import { loadEntryClass } from './entry-class.ts';
import { uncalledCallbacks } from './uncalled-callbacks.ts';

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

const inspectedFilesOf = lazyFor((_app: InstalledApp) => new Set<string>());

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

  /** Evaluates the file and constructs its class. `context` is set only afterwards. */
  construct(file: string, context: unknown): void {
    const realm = this.#realm;
    const generated = this.#process.app.generated?.get(file);
    const Class = generated ? realm.adopt(generated) : realm.enter(() => this.#loadClass(file));
    if (!isFunction(Class)) return;
    this.#instance = realm.enter(() => Reflect.construct(Class, []) as Record<string, unknown>);
    this.set('context', context);
    if (!generated) this.#reportUncalled(file);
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

  #loadClass(file: string): unknown {
    const owner = `${this.#subject.kind} ${this.#subject.target}`;
    const Class = loadEntryClass(this.#realm, file, owner, this.#base.name);
    if (!Class) throw new TypeError(`The file of ${owner} has no class as its default export.`);
    return Class;
  }

  #reportUncalled(file: string): void {
    const { app } = this.#process;
    const inspected = inspectedFilesOf(app);
    if (!this.#instance || inspected.has(file)) return;
    inspected.add(file);
    const notes = uncalledCallbacks(app.project, file, this.#base.name, (name) => this.has(name));
    for (const note of notes) this.#realm.diagnose(note);
  }
}
