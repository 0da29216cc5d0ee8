import { posix } from 'node:path';
import type { AppProcess } from '@stagesim/ability-runtime';
import type { ModuleExports } from '@stagesim/kernel';
import { string } from '@stagesim/sdk';
import { URI } from '../ark-ts/uri/uri.ts';
import { fileString, pathOrUri } from './files/arguments.ts';
import { sandboxOf } from './sandbox/app-sandbox.ts';
import { DirectoryNode } from './sandbox/nodes.ts';

const SCHEME = 'file://';

export function fileuri(process: AppProcess): ModuleExports {
  const toUri = (path: string): string => {
    if (path.startsWith(SCHEME)) return path;
    return SCHEME + process.app.bundleName + path.split('/').map(encodeURIComponent).join('/');
  };

  class FileUri extends URI {
    static override readonly api = '@ohos.file.fileuri.FileUri';

    constructor(uriOrPath: unknown) {
      super(toUri(fileString(uriOrPath)));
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
    getUriFromPath: (path: unknown) => toUri(string(path, 'The input parameter is invalid')),
  };
}
