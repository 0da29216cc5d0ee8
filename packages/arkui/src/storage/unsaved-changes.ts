import type { AppProcess } from '@stagesim/ability-runtime';
import type { SourceLocation } from '@stagesim/events';
import { isRecord } from '@stagesim/kernel';
import type { UiRuntime } from '../tree/runtime.ts';
import { serialise } from './serialise.ts';

interface PersistedEntry {
  readonly value: unknown;
  /** What `serialise` gave at the last save. */
  readonly saved?: string;
  /** Where the app made it persistent. */
  readonly at: SourceLocation | undefined;
}

interface WatchedStorage {
  readonly api: string;
  readonly remedy: string;
  entries(): Iterable<readonly [key: string, PersistedEntry]>;
}

/**
 * Warns of changes that a storage has not noticed. The app may still save them, so the check waits until the
 * process ends, or goes to the background, where it may be ended at any time.
 */
export function watchForUnsavedChanges({ process }: UiRuntime, storage: WatchedStorage): void {
  const { system } = process;
  const reported = new Set<string>();
  function check(): void {
    for (const [key, entry] of storage.entries()) {
      const path = reported.has(key) ? undefined : unsavedPath(entry);
      if (path === undefined) continue;
      reported.add(key);
      system.diagnose({
        severity: 'warning',
        code: 'PERSISTED_CHANGE_NOT_SAVED',
        message: `${storage.api} has not noticed the change to ${key}${path}, so it is not saved, and the next process gets the old value.`,
        remedy: storage.remedy,
        ...entry.at,
      });
    }
  }
  const onMoved = (moved: AppProcess): void => {
    if (moved === process && !process.isForeground) process.realm.loop.post(check, 'low');
  };
  system.signals.on('processMoved', onMoved);
  process.signals.on('exit', () => {
    system.signals.off('processMoved', onMoved);
    system.loop.post(check);
  });
}

function unsavedPath({ value, saved }: PersistedEntry): string | undefined {
  try {
    return saved === undefined
      ? undefined
      : firstDifference(JSON.parse(saved)[0], JSON.parse(serialise(value))[0]);
  } catch {
    // The value cannot be saved at all, which the next save reports.
    return undefined;
  }
}

/** A path such as `.items[0].done`. */
function firstDifference(saved: unknown, now: unknown): string | undefined {
  if (!isRecord(saved) || !isRecord(now)) return saved === now ? undefined : '';
  for (const key of Object.keys({ ...saved, ...now })) {
    const rest = firstDifference(saved[key], now[key]);
    if (rest !== undefined) return (Array.isArray(now) ? `[${key}]` : `.${key}`) + rest;
  }
  return undefined;
}
