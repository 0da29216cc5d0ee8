import type { AppProcess } from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { bindApis, defineApi, defineApis } from '@stagesim/sdk';
import { FILE_API, fileioRange, fileString, optionalCount, optionsArgument } from './files/arguments.ts';
import { descriptorsOf, O } from './files/descriptors.ts';
import { checkAccess, fileOperations } from './files/operations.ts';
import { hashApi } from './hash.ts';
import { sandboxOf } from './sandbox/app-sandbox.ts';

/** The file API before level 9: plain descriptors, and `access` throws for a missing file. */
export function fileio(process: AppProcess): ModuleExports {
  const sandbox = sandboxOf(process);
  const shared = fileOperations(process, fileioRange);
  const apis = defineApis(FILE_API, {
    ...shared,
    fstat: shared.stat,
    ftruncate: shared.truncate,
    access: (path, mode) => checkAccess(sandbox.get(fileString(path)), mode),
    open: (path, flags) => descriptorsOf(process).open(fileString(path), optionalCount(flags) ?? O.RDONLY),
  });
  // `readSync` gives only the count.
  const read = defineApi({
    ...FILE_API,
    sync: false,
    run(fd, buffer, options) {
      const bytesRead = shared.read(fd, buffer, options);
      return { bytesRead, buffer, offset: optionsArgument(options).offset ?? 0 };
    },
  });
  return {
    ...bindApis(process, 'fileio', apis),
    ...bindApis(process, 'fileio', { read, hash: hashApi(process) }),
  };
}
