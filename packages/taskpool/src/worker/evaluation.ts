import type { Realm } from '@stagesim/kernel';
import { createPlatform, type Platform } from '@stagesim/platform';
import type { Services } from '../main/services.ts';
import { definitionsOf } from '../values/definitions.ts';
import type { CompilerGlobals } from '../values/marks.ts';
import type { DefinitionRef } from '../values/wire.ts';

/** What compiled structs refer to. */
const UI_RUNTIME = '__ui';
const UI_STATE = [
  'AppStorage',
  'LocalStorage',
  'PersistentStorage',
  'Environment',
  'getContext',
  'Observed',
  'ObservedV2',
];

/**
 * A device gives a pool thread a class or function without running its file again, and runs a
 * "use shared" module once. Here the file has to run on each thread, so it runs quietly: its
 * top-level code logs nothing, starts no timer and does not reach the main thread.
 */
export class Evaluation {
  readonly #realm: Realm;
  readonly #services: Services;
  /** The files being loaded only for their definitions. */
  readonly #loading: DefinitionRef[] = [];
  /** The files whose own top-level code is running quietly, innermost last. */
  readonly #quiet: string[] = [];
  readonly #lentGlobals = new Set<string>();
  #inertPlatform: Platform | undefined;

  constructor(realm: Realm, services: Services) {
    this.#realm = realm;
    this.#services = services;
  }

  get isQuiet(): boolean {
    return this.#quiet.length > 0;
  }

  /** Whether the running code may be code that a device skips: it loads only the imports in use, past re-exports. */
  get isLenient(): boolean {
    return this.isQuiet || this.#loading.length > 0;
  }

  readonly globals: CompilerGlobals = {
    __stagesim_begin: (file, kind) => {
      definitionsOf(this.#realm).beginFile(file, kind !== 'plain');
      if (kind === 'shared' || this.#loading.some((ref) => ref.file === file)) this.#quiet.push(file);
    },
    __stagesim_mark: (kind, value, file, name) => {
      if (kind !== 'shared') {
        definitionsOf(this.#realm).add(kind, value, file, name);
        return;
      }
      this.#leaveQuiet(this.#quiet.indexOf(file));
      this.#services.shareStatics(file);
    },
    __stagesim_share: (file, name, evaluate) => {
      const shared = this.#services.sharedValue(file, name);
      return shared ? shared[0] : evaluate();
    },
  };

  loadDefinitions(ref: DefinitionRef): void {
    const depth = this.#quiet.length;
    this.#loading.push(ref);
    try {
      this.#realm.load(ref.file);
    } finally {
      this.#loading.pop();
      this.#leaveQuiet(depth);
    }
  }

  /** A file that threw never reached its end. */
  reset(): void {
    this.#leaveQuiet(0);
  }

  /** An inert version of a global that only the main thread has, for as long as `isLenient` holds. */
  lendGlobal(name: string): unknown {
    const value = name === UI_RUNTIME ? this.#inert().standIn('ArkUI') : this.#inert().resolveGlobal(name);
    if (value === undefined) return undefined;
    this.#lentGlobals.add(name);
    const isLikelyLoaded = !this.#loading.some(({ hasSpareImports }) => hasSpareImports);
    if (isLikelyLoaded && UI_STATE.includes(name)) this.#warnOfLoan(name);
    return value;
  }

  /** What a call to the main thread gives in place of its result. */
  skippedCall(): object {
    return this.#inert().standIn(`a top-level call of ${this.#quiet.at(-1)} on a pool thread`) as object;
  }

  #warnOfLoan(name: string): void {
    this.#realm.diagnose({
      severity: 'warning',
      code: 'UI_GLOBAL_ON_WORKER',
      message: `A module that a pool task imports names ${name} as it loads. If the task uses an export of this very file, a device fails with a ReferenceError; here ${name} does nothing.`,
      remedy: `Move the use of ${name} into a function that only the main thread calls.`,
    });
  }

  #inert(): Platform {
    const options = { host: () => undefined, tables: [], replacements: {}, hasUi: true };
    this.#inertPlatform ??= createPlatform(this.#realm, options);
    return this.#inertPlatform;
  }

  #leaveQuiet(depth: number): void {
    this.#quiet.length = depth;
    if (this.isLenient) return;
    for (const name of this.#lentGlobals) Reflect.deleteProperty(this.#realm.global, name);
    this.#lentGlobals.clear();
  }
}
