// Follows PropNExporter in filemanagement_file_api, mod_fs/properties/prop_n_exporter.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import { isFunction, isRecord, type ModuleExports } from '@stagesim/kernel';
import { type ApiFunction, bindApis, defineApi, defineApis } from '@stagesim/sdk';
import {
  FILE_API,
  fileString,
  fsRange,
  optionalCount,
  optionsArgument,
  pathOrUri,
} from './files/arguments.ts';
import { Copier } from './files/copying.ts';
import { descriptorsOf, O } from './files/descriptors.ts';
import { File } from './files/file.ts';
import { listFile } from './files/listing.ts';
import { checkAccess, fileOperations } from './files/operations.ts';
import { RandomAccessFile } from './files/random-access-file.ts';
import { sandboxOf } from './sandbox/app-sandbox.ts';
import { fileError, invalidArgument } from './sandbox/errors.ts';
import { FileNode } from './sandbox/nodes.ts';

export function fs(process: AppProcess): ModuleExports {
  const { realm } = process;
  const sandbox = sandboxOf(process);
  const descriptors = descriptorsOf(process);
  const copier = new Copier(sandbox);
  const fileOf = (fd: number): File => new File(fd, descriptors.get(fd).path);
  const open = (path: unknown, mode: unknown): number =>
    descriptors.open(pathOrUri(process, path), optionalCount(mode) ?? O.RDONLY);
  const betweenPaths =
    (action: 'copyDir' | 'moveDir' | 'moveFile'): ApiFunction =>
    (source, target, mode) =>
      copier[action](fileString(source), fileString(target), optionalCount(mode));

  const copy: ApiFunction = (sourceUri, targetUri, options) => {
    const source = pathOrUri(process, sourceUri);
    const node = sandbox.get(source);
    const nodes = node instanceof FileNode ? [node] : sandbox.list(source, true).map((entry) => entry.node);
    const totalSize = nodes.reduce((sum, each) => sum + (each instanceof FileNode ? each.size : 0), 0);
    copier.copy(source, pathOrUri(process, targetUri));
    const { progressListener } = optionsArgument(options);
    if (!isFunction(progressListener)) return;
    realm.loop.post(() => realm.call(progressListener, undefined, { processedSize: totalSize, totalSize }));
  };

  const apis = defineApis(FILE_API, {
    ...fileOperations(process, fsRange),
    open: (path, mode) => fileOf(open(path, mode)),
    listFile: (path, options) => listFile(sandbox, fileString(path), optionsArgument(options)),
    readLines: (path) => lineReader(sandbox.getFile(fileString(path))),
    copyDir: betweenPaths('copyDir'),
    moveDir: betweenPaths('moveDir'),
    moveFile: betweenPaths('moveFile'),
    access(path, mode) {
      const node = sandbox.find(fileString(path));
      if (node) checkAccess(node, mode);
      return node !== undefined;
    },
    createRandomAccessFile(file, mode) {
      const fd = isRecord(file) ? descriptors.add(descriptors.get(file.fd)) : open(file, mode);
      return new RandomAccessFile(process, fd);
    },
  });

  return {
    ...bindApis(process, 'fs', { ...apis, copy: defineApi({ ...FILE_API, sync: false, run: copy }) }),
    dup: (fd: unknown) => fileOf(descriptors.add(descriptors.get(fd))),
    lseek(fd: unknown, offset: unknown, whence: unknown): number {
      const file = descriptors.get(fd);
      const origin = [0, file.position, file.node.size][optionalCount(whence) ?? 0];
      if (origin === undefined || typeof offset !== 'number') throw invalidArgument();
      if (!(origin + offset >= 0)) throw fileError('EINVAL');
      file.position = origin + Math.trunc(offset);
      return file.position;
    },
    utimes(path: unknown, mtime: unknown): void {
      const node = sandbox.get(fileString(path));
      const time = optionalCount(mtime);
      if (time === undefined) throw invalidArgument();
      if (!node.isWritable) throw fileError('EACCES');
      node.touch();
      node.modifiedAt = time;
    },
  };
}

/** The iterator of `fs.readLines`. Each line keeps its line break. */
function lineReader(file: FileNode): object {
  const text = Buffer.from(file.bytes).toString();
  const lines = text.matchAll(/[^\n]*\n|[^\n]+/g);
  return {
    next(): { done: boolean; value: string } {
      const { done = false, value } = lines.next();
      return { done, value: value?.[0] ?? '' };
    },
  };
}
