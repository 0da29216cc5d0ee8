import { extname } from 'node:path';
import type { TraceEvent } from '@stagesim/events';
import { writeOutput } from '@stagesim/project';
import { chromeTrace } from './formats/chrome.ts';
import { timelinePage } from './formats/page.ts';
import type { StoredTrace } from './formats/stored.ts';
import { drawPicture } from './picture/draw.ts';
import { startupPaths } from './startup/critical-path.ts';
import { checkTracePath } from './trace-path.ts';

/** Writes a timeline page for `.html`, or a Perfetto trace for `.json`. */
export function saveTrace(path: string, events: readonly TraceEvent[]): StoredTrace {
  checkTracePath(path);
  const startups = startupPaths(events);
  const stored: StoredTrace = { format: 'stagesim-trace', version: 1, events, startups };
  const picture = drawPicture(events, startups);
  if (extname(path).toLowerCase() === '.json') {
    writeOutput(path, chromeTrace(stored, picture));
  } else {
    const title = events.find(({ process }) => process !== undefined)?.process ?? 'no app ran';
    writeOutput(path, timelinePage({ ...stored, title, picture }));
  }
  return stored;
}
