// Follows RandomAccessFileNExporter in filemanagement_file_api, randomaccessfile_n_exporter.cpp.
import type { AppProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import { defineApiMethods } from '@stagesim/sdk';
import { invalidArgument } from '../sandbox/errors.ts';
import { FILE_API, fsRange, optionalCount, optionsArgument, sourceBytes, targetBytes } from './arguments.ts';
import { descriptorsOf } from './descriptors.ts';

export class RandomAccessFile extends PlatformObject {
  static override readonly api = '@ohos.file.fs.RandomAccessFile';
  readonly #process: AppProcess;
  readonly #fd: number;
  #pointer = 0;

  static {
    defineApiMethods(
      RandomAccessFile.prototype,
      { ...FILE_API, owner: 'RandomAccessFile', callerOf: (self) => self.#process },
      {
        read: (self, buffer, options) => self.#readOrWrite('read', targetBytes(buffer), options),
        write: (self, data, options) => self.#readOrWrite('write', sourceBytes(data), options),
      },
    );
  }

  constructor(process: AppProcess, fd: number) {
    super();
    this.#process = process;
    this.#fd = fd;
  }

  get fd(): number {
    return this.#fd;
  }

  get filePointer(): number {
    return this.#pointer;
  }

  setFilePointer(filePointer: unknown): void {
    const pointer = optionalCount(filePointer);
    if (pointer === undefined) throw invalidArgument();
    this.#pointer = pointer;
  }

  close(): void {
    descriptorsOf(this.#process).close(this.#fd);
  }

  /** The `offset` option counts from the file pointer. */
  #readOrWrite(direction: 'read' | 'write', buffer: Uint8Array, options: unknown): number {
    const { bytes, position: offset = 0 } = fsRange(buffer, optionsArgument(options));
    const position = this.#pointer + offset;
    const count = descriptorsOf(this.#process).get(this.#fd)[direction]({ bytes, position });
    this.#pointer = position + count;
    return count;
  }
}
