import { accessSync, constants, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { failure } from '@stagesim/events';

/** The error for an output file that cannot be written. */
export function cannotWrite(path: string, reason: unknown): Error {
  return failure('usage', {
    code: 'CANNOT_WRITE',
    message: `${path} cannot be written: ${reason instanceof Error ? reason.message : reason}.`,
    remedy: 'Name a path in a folder that you may write to.',
  });
}

/** Throws if a file could not be written at `path`. It creates nothing, so it can be called before a run. */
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

/** Writes an output file, and creates its folders if needed. */
export function writeOutput(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}
