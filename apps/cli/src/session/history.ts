import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { readScript, SCRIPT_HEADER } from '@stagesim/shell';

function historyFile(): string {
  return process.env.STAGESIM_HISTORY ?? join(homedir(), '.stagesim_history');
}

/** Newest first, as `readline` keeps it. On disk it is a step script. */
export function loadHistory(): string[] {
  try {
    return readScript(historyFile())
      .map(({ text }) => text)
      .reverse();
  } catch {
    return [];
  }
}

export function saveHistory(history: readonly string[]): void {
  try {
    writeFileSync(historyFile(), [SCRIPT_HEADER, ...history.toReversed(), ''].join('\n'), { mode: 0o600 });
  } catch {
    // The prompt works without a history, as it must in a read-only home folder.
  }
}
