import type { AppProcess } from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { callAsync, inBothForms, type Operation } from '../ark-data/arguments.ts';
import { sandboxOf } from './sandbox/app-sandbox.ts';
import { fileioTransfer, optionalCount, optionsArgument, stringArgument } from './files/arguments.ts';
import { descriptorsOf, O } from './files/descriptors.ts';
import { hashOfFile } from './hash.ts';
import { checkAccess, fileOperations } from './files/operations.ts';

/** The file API before level 9: plain descriptors, and `access` throws for a missing file. */
export function fileio(process: AppProcess): ModuleExports {
  const { realm } = process;
  const sandbox = sandboxOf(process);
  const shared = fileOperations(process, fileioTransfer);
  const readOut: Operation = (fd, buffer, options) => {
    const bytesRead = shared.read(fd, buffer, options);
    return { bytesRead, buffer, offset: optionsArgument(options).offset ?? 0 };
  };

  return {
    ...inBothForms(realm, 'fileio', {
      ...shared,
      fstat: shared.stat,
      ftruncate: shared.truncate,
      access: (path, mode) => checkAccess(sandbox.get(stringArgument(path)), mode),
      open: (path, flags) =>
        descriptorsOf(process).open(stringArgument(path), optionalCount(flags) ?? O.RDONLY),
    }),
    read: (...args: unknown[]) => callAsync(realm, 'fileio.read', args, readOut),
    hash: hashOfFile(process),
  };
}
