import type { ModuleExports } from '@stagesim/kernel';
import { createUiUtils } from '../structs/ui-utils.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import { type Connection, checkSameType, createDefault, readConnection, readKey } from './connections.ts';
import { createPersistenceV2 } from './persistence-v2.ts';
import { declareType } from './restore.ts';

/** Follows AppStorageV2Impl in arkui_ace_engine, v2_persistence.ts. */
function createAppStorageV2({ state }: UiRuntime): object {
  const entries = new Map<string, { connection: Connection; value: object }>();
  return {
    connect(...args: unknown[]): object | undefined {
      const connection = readConnection(state, args);
      if (!connection) return undefined;
      const entry = entries.get(connection.key) ?? { connection, value: createDefault(state, connection) };
      checkSameType(state, entry.connection, connection);
      entries.set(connection.key, entry);
      return entry.value;
    },
    remove(keyOrType: unknown): void {
      const key = readKey(state, keyOrType);
      if (key) entries.delete(key);
    },
    keys: () => [...entries.keys()],
  };
}

/** `@ohos.arkui.StateManagement` */
export function createStateManagement(ui: UiRuntime): ModuleExports {
  return {
    AppStorageV2: createAppStorageV2(ui),
    PersistenceV2: createPersistenceV2(ui),
    UIUtils: createUiUtils(ui),
    Type: (type: unknown) => (prototype: object, name: string) => declareType(prototype, name, type),
  };
}
