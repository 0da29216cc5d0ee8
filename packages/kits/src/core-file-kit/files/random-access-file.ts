import type { AppProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import { callAsync } from '../../ark-data/arguments.ts';
import { invalidArgument } from '../sandbox/errors.ts';
import {
  fsTransfer,
  optionalCount,
  optionsArgument,
  sourceBytes,
  type Transfer,
  targetBytes,
} from './arguments.ts';
import { descriptorsOf } from './descriptors.ts';

export class RandomAccessFile extends PlatformObject {
  static override readonly api = '@ohos.file.fs.RandomAccessFile';
  readonly #process: AppProcess;
  readonly #fd: number;
  #pointer = 0;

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

  readSync(buffer: unknown, options: unknown): number {
    return this.#transfer('read', fsTransfer(targetBytes(buffer), optionsArgument(options)));
  }

  writeSync(data: unknown, options: unknown): number {
    return this.#transfer('write', fsTransfer(sourceBytes(data), optionsArgument(options)));
  }

  read(...args: unknown[]): unknown {
    const { readSync } = RandomAccessFile.prototype;
    return callAsync(this.#process.realm, 'RandomAccessFile.read', args, readSync.bind(this));
  }

  write(...args: unknown[]): unknown {
    const { writeSync } = RandomAccessFile.prototype;
    return callAsync(this.#process.realm, 'RandomAccessFile.write', args, writeSync.bind(this));
  }

  /** The `offset` option counts from the file pointer. */
  #transfer(direction: 'read' | 'write', { bytes, position: offset = 0 }: Transfer): number {
    const position = this.#pointer + offset;
    const count = descriptorsOf(this.#process).get(this.#fd)[direction]({ bytes, position });
    this.#pointer = position + count;
    return count;
  }
}
