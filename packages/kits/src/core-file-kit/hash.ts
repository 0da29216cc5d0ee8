import { createRequire } from 'node:module';
import type { AppProcess } from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { callAsync, type Operation } from '../ark-data/arguments.ts';
import { sandboxOf } from './sandbox/app-sandbox.ts';
import { invalidArgument } from './sandbox/errors.ts';
import { stringArgument } from './files/arguments.ts';

const ALGORITHMS: readonly unknown[] = ['md5', 'sha1', 'sha256'];

export function hashOfFile(process: AppProcess): Operation {
  const digest: Operation = (path, algorithm) => {
    if (!ALGORITHMS.includes(algorithm)) throw invalidArgument();
    const { bytes } = sandboxOf(process).getFile(stringArgument(path));
    const { createHash }: typeof import('node:crypto') = createRequire(import.meta.url)('node:crypto');
    return createHash(String(algorithm)).update(bytes).digest('hex').toUpperCase();
  };
  return (...args) => callAsync(process.realm, 'hash', args, digest);
}

export function hash(process: AppProcess): ModuleExports {
  return { hash: hashOfFile(process) };
}
