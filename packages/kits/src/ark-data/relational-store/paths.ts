import { posix } from 'node:path';
import { isRecord } from '@stagesim/kernel';
import { badParameter, contextDirectory, nonEmptyString } from '../arguments.ts';

/** The file that a `StoreConfig`, or a bare name, stands for. */
export function databasePath(context: unknown, config: unknown): string {
  const databaseDir = contextDirectory(context, 'databaseDir');
  const { name, customDir, rootDir } = isRecord(config)
    ? config
    : ({ name: config } as Record<string, unknown>);
  const fileName = nonEmptyString('name', name);
  if (fileName.includes('/')) throw badParameter('name', 'a file name without a path');
  const root = rootDir ? nonEmptyString('rootDir', rootDir) : `${databaseDir}/rdb`;
  return posix.join(root, customDir ? nonEmptyString('customDir', customDir) : '', fileName);
}
