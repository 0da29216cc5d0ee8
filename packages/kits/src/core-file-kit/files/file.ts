import { posix } from 'node:path';
import { PlatformObject } from '@stagesim/kernel';

export class File extends PlatformObject {
  static override readonly api = '@ohos.file.fs.File';
  readonly #fd: number;
  readonly #path: string;

  constructor(fd: number, path: string) {
    super();
    this.#fd = fd;
    this.#path = path;
  }

  get fd(): number {
    return this.#fd;
  }

  get path(): string {
    return this.#path;
  }

  get name(): string {
    return posix.basename(this.#path);
  }

  getParent(): string {
    return posix.dirname(this.#path);
  }
}
