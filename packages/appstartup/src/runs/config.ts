// Follows JsStartupConfig in ability_ability_runtime, js_startup_config.cpp.
import { isRecord, type Realm } from '@stagesim/kernel';

const DEFAULT_TIMEOUT_MS = 10_000;

/** A `StartupConfig`, read once. A run without `timeoutMs` has no timer. */
export interface RunConfig {
  readonly timeoutMs?: number;
  readonly listener?: unknown;
}

export const defaultConfig: RunConfig = { timeoutMs: DEFAULT_TIMEOUT_MS };

/** Anything but an object counts as an empty config. */
export function readConfig(realm: Realm, value: unknown): RunConfig {
  if (!isRecord(value)) return defaultConfig;
  const config = realm.enter(() => {
    const { timeoutMs, startupListener } = value;
    // The device reads a 32-bit integer.
    const given = typeof timeoutMs === 'number' ? timeoutMs | 0 : 0;
    return { timeoutMs: given > 0 ? given : DEFAULT_TIMEOUT_MS, listener: startupListener };
  });
  return config ?? defaultConfig;
}
