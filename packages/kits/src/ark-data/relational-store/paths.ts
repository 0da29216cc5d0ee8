import { posix } from 'node:path';
import { isRecord } from '@stagesim/kernel';
import { fieldsOf } from '@stagesim/sdk';
import { contextDirectory, fileName, nonEmptyString } from '../arguments.ts';

/** The file that a `StoreConfig`, or a bare name, stands for. */
export function databasePath(context: unknown, config: unknown): string {
  const databaseDir = contextDirectory(context, 'databaseDir');
  const { name, customDir, rootDir } = fieldsOf(isRecord(config) ? config : { name: config });
  const file = fileName(name);
  const root = rootDir ? nonEmptyString('rootDir', rootDir) : `${databaseDir}/rdb`;
  return posix.join(root, customDir ? nonEmptyString('customDir', customDir) : '', file);
}
