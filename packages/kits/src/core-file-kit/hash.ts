// Follows Hash::Async in filemanagement_file_api, mod_hash/hash.cpp.
import { createRequire } from 'node:module';
import type { AppProcess } from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { type Api, bindApis, defineApi } from '@stagesim/sdk';
import { FILE_API, fileString } from './files/arguments.ts';
import { sandboxOf } from './sandbox/app-sandbox.ts';
import { invalidArgument } from './sandbox/errors.ts';

const ALGORITHMS = ['md5', 'sha1', 'sha256'];

/** It reads the file, so its result keeps its place among those of the other file calls. */
export function hashApi(process: AppProcess): Api {
  return defineApi({
    ...FILE_API,
    sync: false,
    args: [fileString, fileString],
    run(path, algorithm) {
      if (!ALGORITHMS.includes(algorithm)) throw invalidArgument();
      const { bytes } = sandboxOf(process).getFile(path);
      const { createHash }: typeof import('node:crypto') = createRequire(import.meta.url)('node:crypto');
      return createHash(algorithm).update(bytes).digest('hex').toUpperCase();
    },
  });
}

export function hash(process: AppProcess): ModuleExports {
  return bindApis(process, 'hash', { hash: hashApi(process) });
}
