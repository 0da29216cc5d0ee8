import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { failure } from '@stagesim/events';

const TRACE_EXTENSIONS = ['.html', '.json'];

export function cannotWrite(path: string, reason: unknown): Error {
  return failure('usage', {
    code: 'CANNOT_WRITE',
    message: `${path} cannot be written: ${reason instanceof Error ? reason.message : reason}.`,
    remedy: 'Name a path in a folder that you may write to.',
  });
}

/** Finds out before a run, and without creating anything, whether its result could be kept. */
export function checkWritable(path: string): void {
  const file = resolve(path);
  let existing = file;
  while (!existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
  try {
    const isFolder = statSync(existing).isDirectory();
    if (existing === file && isFolder) throw new Error('it is a folder');
    if (existing !== file && !isFolder) throw new Error(`${existing} is not a folder`);
    accessSync(existing, constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

export function checkTracePath(path: string): void {
  if (!TRACE_EXTENSIONS.includes(extname(path).toLowerCase())) {
    throw failure('usage', {
      code: 'BAD_TRACE_PATH',
      message: `A trace cannot be saved as ${JSON.stringify(path)}: its extension picks the format.`,
      remedy: 'End the name in .html for the timeline page, or in .json for Perfetto.',
    });
  }
  checkWritable(path);
}

/** Creates the folders on the way. */
export function writeOutput(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
