import { posix } from 'node:path';
import type { AppProcess } from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { URI } from '../ark-ts/uri/uri.ts';
import { sandboxOf } from './sandbox/app-sandbox.ts';
import { DirectoryNode } from './sandbox/nodes.ts';
import { pathOrUri, stringArgument } from './files/arguments.ts';

const SCHEME = 'file://';

export function fileuri(process: AppProcess): ModuleExports {
  const toUri = (path: string): string => {
    if (path.startsWith(SCHEME)) return path;
    return SCHEME + process.app.bundleName + path.split('/').map(encodeURIComponent).join('/');
  };

  class FileUri extends URI {
    static override readonly api = '@ohos.file.fileuri.FileUri';

    constructor(uriOrPath: unknown) {
      super(toUri(stringArgument(uriOrPath)));
    }

    get name(): string {
      return posix.basename(this.path ?? '');
    }

    getFullDirectoryUri(): string {
      const uri = this.toString();
      const isDirectory = sandboxOf(process).get(pathOrUri(process, uri)) instanceof DirectoryNode;
      return isDirectory ? uri : uri.slice(0, uri.lastIndexOf('/'));
    }

    isRemoteUri(): boolean {
      return this.getQueryValue('networkid') !== null;
    }
  }

  return {
    FileUri,
    getUriFromPath(path: unknown): string {
      if (typeof path !== 'string') throw parameterError('The input parameter is invalid');
      return toUri(path);
    },
  };
}
