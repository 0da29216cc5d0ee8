import type { InstalledApp } from '@stagesim/ability-runtime';
import { attached, type Cancel } from '@stagesim/kernel';
import type { UiRuntime } from '../runtime.ts';
import { deserialise, serialise } from './serialise.ts';
import { withOldNames } from './storages.ts';

const diskOf = attached((_app: InstalledApp) => new Map<string, string>());

export function createPersistentStorage(ui: UiRuntime): object {
  const { appStorage, realm } = ui;
  const disk = diskOf(ui.process.app);
  const persisted = new Map<string, Cancel>();

  function persistProp(key: string, defaultValue: unknown): void {
    if (persisted.has(key)) return;
    // The file belongs to the UI container, so before there is one it can be neither read nor written.
    const hasDisk = ui.requireWindow(`PersistentStorage.persistProp('${key}')`) !== undefined;
    const stored = hasDisk ? disk.get(key) : undefined;
    const cell = appStorage.cell(key, stored === undefined ? defaultValue : deserialise(realm, stored));
    const save = (): void => {
      if (ui.currentWindow) disk.set(key, serialise(cell.value));
    };
    persisted.set(key, cell.listen(save));
    save();
  }

  return withOldNames({
    persistProp,
    persistProps(properties: { key: string; defaultValue: unknown }[]): void {
      for (const { key, defaultValue } of properties) persistProp(key, defaultValue);
    },
    deleteProp(key: string): void {
      persisted.get(key)?.();
      if (persisted.delete(key)) disk.delete(key);
    },
    keys: () => [...persisted.keys()],
  });
}
