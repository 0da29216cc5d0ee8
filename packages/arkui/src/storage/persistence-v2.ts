import { appData } from '@stagesim/ability-runtime';
import type { SourceLocation } from '@stagesim/events';
import { isFunction, reportError } from '@stagesim/kernel';
import { stateError } from '../state/errors.ts';
import { Reaction } from '../state/reaction.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import type { Options } from '../values/options.ts';
import {
  type Connection,
  checkSameType,
  createDefault,
  readConnection,
  readKey,
  typeMismatch,
} from './connections.ts';
import { Restorer } from './restore.ts';
import { deserialise, serialise } from './serialise.ts';
import { watchForUnsavedChanges } from './unsaved-changes.ts';

/**
 * From this API level there is no limit on size, bad data throws nothing, and `globalConnect` takes
 * containers and cycles.
 */
const LENIENT_SINCE = 23;
const MAX_LENGTH = 8000;
const CONTAINERS = ['Array', 'Set', 'Map', 'Date'] as const;
const OTHER_BUILT_INS = [
  ...(['WeakSet', 'WeakMap', 'Boolean', 'Number', 'String', 'Symbol', 'BigInt'] as const),
  ...(['RegExp', 'Function', 'Promise', 'ArrayBuffer'] as const),
];
const LAST_AREA_MODE = 4;

type BuiltInClass = CallableFunction | NewableFunction;

interface Entry {
  readonly connection: Connection;
  readonly value: object;
  readonly isGlobal: boolean;
  readonly reaction: Reaction;
  readonly at: SourceLocation | undefined;
  /** The value when it was last saved, or was too large to be. */
  saved?: string;
}

const diskOf = appData(() => new Map<string, string>());

/** Follows PersistenceV2Impl in arkui_ace_engine, v2_persistence.ts. */
class Persistence {
  onError: unknown;
  readonly disk: Map<string, string>;
  readonly #ui: UiRuntime;
  readonly #isLenient: boolean;
  readonly #entries = new Map<string, Entry>();

  constructor(ui: UiRuntime) {
    this.#ui = ui;
    this.#isLenient = ui.state.levels.api >= LENIENT_SINCE;
    this.disk = diskOf(ui.process.app);
    watchForUnsavedChanges(ui, {
      api: 'PersistenceV2',
      remedy:
        'Give the property @Trace and a default value, in a class with @ObservedV2, or call PersistenceV2.save after the change.',
      entries: () => [...this.#entries].filter(([, { reaction }]) => !reaction.isQueued),
    });
  }

  /** `globalOptions` are those of `globalConnect`. */
  connect(connection: Connection | undefined, globalOptions?: Options): object | undefined {
    if (!connection) return undefined;
    const { state, realm } = this.#ui;
    const { key, type } = connection;
    const isGlobal = globalOptions !== undefined;
    this.#checkSupported(isGlobal, (builtIn) => type === builtIn);
    const known = this.#entries.get(key);
    if (known) {
      if (known.isGlobal !== isGlobal) {
        throw stateError(state, 'DUPLICATE_STORAGE_KEY', `Duplicate key used when connect: '${key}'`);
      }
      checkSameType(state, known.connection, connection);
      return known.value;
    }

    const value = createDefault(state, connection);
    this.#checkSupported(isGlobal, (builtIn) => value instanceof builtIn);
    const areaMode = Number(globalOptions?.areaMode ?? 0);
    if (!(areaMode >= 0 && areaMode <= LAST_AREA_MODE)) {
      throw stateError(state, 'INVALID_AREA_MODE', 'AreaMode Value Error! It must be one of EL1 to EL5');
    }
    this.#restore(key, value, globalOptions?.defaultSubCreator);
    const reaction = new Reaction(state, () => this.save(key, 'automatic'));
    this.#entries.set(key, { connection, value, isGlobal, reaction, at: realm.callerLocation() });
    this.save(key, 'automatic');
    return value;
  }

  /** Only an automatic save has a limit on size, and only a manual one throws. */
  save(key: string, kind: 'automatic' | 'manual'): void {
    const entry = this.#entries.get(key);
    if (!entry) return;
    try {
      entry.saved = entry.reaction.watch(() => serialise(entry.value));
    } catch (error) {
      const { platform } = this.#ui.process;
      const remedy = 'Remove from the object what JSON cannot hold, such as a cycle.';
      if (this.#isLenient && entry.isGlobal) platform.reportUnsimulated('PersistenceV2.globalConnect');
      else this.#fail(key, error, kind === 'manual', remedy);
      return;
    }
    if (this.#isLenient || kind === 'manual' || entry.saved.length < MAX_LENGTH) {
      this.disk.set(key, entry.saved);
    } else {
      const cause = `Below API level ${LENIENT_SINCE} its JSON must be shorter than ${MAX_LENGTH} characters, so it is not saved.`;
      this.#warn(key, cause, 'Keep large data in preferences, a file or a database.');
    }
  }

  remove(key: string): void {
    this.#entries.get(key)?.reaction.stop();
    this.#entries.delete(key);
    this.disk.delete(key);
  }

  #checkSupported(isGlobal: boolean, matches: (builtIn: BuiltInClass) => boolean): void {
    const { state, realm } = this.#ui;
    const refused = isGlobal && this.#isLenient ? OTHER_BUILT_INS : [...CONTAINERS, ...OTHER_BUILT_INS];
    if (!refused.some((name) => matches(realm.global[name]))) return;
    const message = 'Not supported type! Can only use the class object in Persistence';
    throw stateError(state, 'UNSUPPORTED_TYPE', message);
  }

  #restore(key: string, value: object, createItem: unknown): void {
    const { state, realm } = this.#ui;
    const saved = this.disk.get(key);
    if (saved === undefined) return;
    const restorer = new Restorer(!this.#isLenient);
    const remedy =
      'Give each property a default value of its type, and @Type where it holds objects of a class.';
    try {
      restorer.restore(value, deserialise(realm, saved), isFunction(createItem) ? createItem : undefined);
    } catch (error) {
      this.#fail(key, error, !this.#isLenient, remedy);
      // After the error callback, a device goes on to check a value that it does not have.
      if (!this.#isLenient) throw typeMismatch(state, key);
    }
    for (const name of restorer.dropped) {
      const cause = `The saved value of ${name} is not restored, since the property has no default value.`;
      this.#warn(key, cause, remedy);
    }
  }

  #fail(key: string, error: unknown, throws: boolean, remedy: string): void {
    const { message } = reportError(error);
    if (isFunction(this.onError)) this.#ui.realm.call(this.onError, undefined, key, 'serialization', message);
    else if (throws) throw new Error(`For '${key}' key: ${message}`);
    else this.#warn(key, message, remedy);
  }

  #warn(key: string, cause: string, remedy: string): void {
    const message = `PersistenceV2 loses data of the key "${key}". ${cause}`;
    const { at } = this.#entries.get(key) ?? {};
    this.#ui.realm.diagnoseOnce({ severity: 'warning', code: 'PERSISTENCE_FAILED', message, remedy, ...at });
  }
}

export function createPersistenceV2(ui: UiRuntime): object {
  const { state } = ui;
  const persistence = new Persistence(ui);
  return {
    connect: (...args: unknown[]) => persistence.connect(readConnection(state, args)),
    globalConnect(options: Options): object | undefined {
      const { type, key, defaultCreator } = options;
      return persistence.connect(readConnection(state, [type, key, defaultCreator]), options);
    },
    save(keyOrType: unknown): void {
      const key = readKey(state, keyOrType);
      if (key) persistence.save(key, 'manual');
    },
    remove(keyOrType: unknown): void {
      const key = readKey(state, keyOrType);
      if (key) persistence.remove(key);
    },
    keys: () => [...persistence.disk.keys()],
    notifyOnError(callback: unknown): void {
      persistence.onError = callback;
    },
  };
}
