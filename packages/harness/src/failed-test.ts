import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Device } from '@stagesim/device';
import { StagesimError } from '@stagesim/events';

const MAX_NAME_LENGTH = 60;
const ID_LENGTH = 8;

/** Gives a sentence for the test's error. `id` keeps tests of one name apart. */
export async function saveFailedTest(
  device: Device,
  dir: string,
  { id, name }: { id: string; name: string },
): Promise<string> {
  const words = (name.match(/[\p{L}\d]+/gu) ?? ['test']).join('-').slice(0, MAX_NAME_LENGTH);
  const path = resolve(
    dir,
    `${words}-${createHash('sha256').update(id).digest('hex').slice(0, ID_LENGTH)}.html`,
  );
  try {
    await device.saveTrace(path);
    return `The timeline of this test is in ${path}`;
  } catch (error) {
    if (!(error instanceof StagesimError)) throw error;
    return `The timeline of this test was not saved. ${error.message}`;
  }
}
