import { statSync } from 'node:fs';

/** The coarsest file times are FAT's. Within one tick, a second edit can leave a stamp as it was. */
const CLOCK_TICK_MS = 2000;

/**
 * What stays the same for as long as a file or folder does. `undefined` if the path cannot be examined,
 * or was changed too shortly before `readAt` for its stamp to vouch for what was read then.
 */
export function stampOf(path: string, readAt = Date.now()): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return 'absent';
    const { size, mtimeMs, ctimeMs, ino } = stats;
    const isSettled = Math.max(mtimeMs, ctimeMs) < readAt - CLOCK_TICK_MS;
    return isSettled ? `${size} ${mtimeMs} ${ctimeMs} ${ino}` : undefined;
  } catch {
    return undefined;
  }
}
