import { appData } from '@stagesim/ability-runtime';
import type { SourceLocation } from '@stagesim/events';
import type { Cancel } from '@stagesim/kernel';
import type { Cell } from '../state/cell.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { deserialise, serialise } from './serialise.ts';
import { withOldNames } from './storage-v1.ts';
import { watchForUnsavedChanges } from './unsaved-changes.ts';

/** The first target level at which `null` and `undefined` may be the default value. */
const EMPTY_DEFAULTS_SINCE = 12;

interface Entry {
  readonly cell: Cell;
  readonly stop: Cancel;
  readonly at: SourceLocation | undefined;
  saved?: string;
}

const diskOf = appData(() => new Map<string, string>());

/** Follows PersistentStorage in arkui_ace_engine, persistent_storage.ts. */
export function createPersistentStorage(ui: UiRuntime): object {
  const { appStorage, realm, state } = ui;
  const disk = diskOf(ui.process.app);
  const entries = new Map<string, Entry>();
  watchForUnsavedChanges(ui, {
    api: 'PersistentStorage',
    remedy:
      'It sees only the first level of an object or array. After a deeper change, assign a copy of the whole value.',
    entries: () =>
      Array.from(entries, ([key, { cell, saved, at }]) => [key, { value: cell.value, saved, at }]),
  });

  function save(key: string, entry: Entry): void {
    entry.saved = serialise(entry.cell.value);
    if (ui.currentWindow) disk.set(key, entry.saved);
  }

  /** A change of one key saves them all. */
  function saveAll(): void {
    for (const [key, entry] of entries) save(key, entry);
  }

  function persistProp(key: string, defaultValue: unknown): void {
    const isEmpty = defaultValue === undefined || defaultValue === null;
    if (entries.has(key) || (isEmpty && ui.state.levels.target < EMPTY_DEFAULTS_SINCE)) return;
    // The file belongs to the UI container, so before there is one it can be neither read nor written.
    const hasDisk = ui.requireWindow(`PersistentStorage.persistProp('${key}')`) !== undefined;
    const stored = hasDisk ? disk.get(key) : undefined;
    const wasSet = appStorage.has(key);
    const cell = appStorage.cell(key, stored === undefined ? defaultValue : deserialise(realm, stored));
    const entry: Entry = { cell, stop: cell.listen(saveAll), at: realm.callerLocation() };
    entries.set(key, entry);
    save(key, entry);
    if (!wasSet || stored === undefined || stored === entry.saved) return;
    state.realm.diagnoseOnce({
      severity: 'warning',
      code: 'PERSISTED_VALUE_OVERWRITTEN',
      message: `AppStorage was given "${key}" before persistProp was called, so that value has overwritten the saved one.`,
      remedy: `Call persistProp first: before AppStorage.setOrCreate('${key}', …), and before any struct with a @StorageLink or @StorageProp of it is made.`,
    });
  }

  return withOldNames({
    persistProp,
    persistProps(properties: { key: string; defaultValue: unknown }[]): void {
      for (const { key, defaultValue } of properties) persistProp(key, defaultValue);
      saveAll();
    },
    deleteProp(key: string): void {
      entries.get(key)?.stop();
      if (entries.delete(key)) disk.delete(key);
    },
    keys: () => [...entries.keys()],
  });
}
