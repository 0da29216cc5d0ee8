import { fileError } from './errors.ts';

/** Files live in memory, so an app that asks for more than this finds the disk full. */
const MAX_FILE_SIZE = 2 ** 30;

/** What the nodes of one sandbox share. */
export interface Volume {
  /** Virtual milliseconds since 1970. */
  now(): number;
  nextInode(): number;
}

abstract class BaseNode {
  readonly inode: number;
  readonly createdAt: number;
  modifiedAt: number;
  changedAt: number;
  /** False for what belongs to the system: the app's package and the folders above its own. */
  isWritable = true;

  constructor(private readonly volume: Volume) {
    this.inode = volume.nextInode();
    this.createdAt = volume.now();
    this.modifiedAt = this.createdAt;
    this.changedAt = this.createdAt;
  }

  touch(): void {
    this.modifiedAt = this.volume.now();
    this.changedAt = this.modifiedAt;
  }
}

/** A file of a sandbox. Its content is in memory. */
export class FileNode extends BaseNode {
  #storage = new Uint8Array(0);
  #size = 0;
  #load: (() => Uint8Array) | undefined;

  /** `load` gives the first content, once something needs it. */
  constructor(volume: Volume, load?: () => Uint8Array) {
    super(volume);
    this.#load = load;
  }

  /** A view of the content, valid until the next change. */
  get bytes(): Uint8Array {
    if (this.#load) {
      this.#storage = new Uint8Array(this.#load());
      this.#size = this.#storage.length;
      this.#load = undefined;
    }
    return this.#storage.subarray(0, this.#size);
  }

  get size(): number {
    return this.bytes.length;
  }

  read(target: Uint8Array, position: number): number {
    const part = this.bytes.subarray(position, position + target.length);
    target.set(part);
    return part.length;
  }

  write(source: Uint8Array, position: number): void {
    if (source.length === 0) return;
    this.resize(Math.max(this.size, position + source.length));
    this.#storage.set(source, position);
  }

  resize(size: number): void {
    if (size > MAX_FILE_SIZE) throw fileError('ENOSPC');
    const { bytes } = this;
    if (size > this.#storage.length) {
      this.#storage = new Uint8Array(Math.max(size, Math.min(2 * bytes.length, MAX_FILE_SIZE)));
      this.#storage.set(bytes);
    } else {
      bytes.fill(0, size);
    }
    this.#size = size;
    this.touch();
  }
}

type Entries = Map<string, SandboxNode>;

export class DirectoryNode extends BaseNode {
  readonly size = 4096;
  #entries: Entries | undefined;

  /** `load` gives the first entries, once something needs them. */
  constructor(
    volume: Volume,
    private readonly load: () => Entries = () => new Map(),
  ) {
    super(volume);
  }

  get entries(): Entries {
    this.#entries ??= this.load();
    return this.#entries;
  }
}

export class LinkNode extends BaseNode {
  constructor(
    volume: Volume,
    readonly target: string,
  ) {
    super(volume);
  }

  get size(): number {
    return Buffer.byteLength(this.target);
  }
}

export type SandboxNode = FileNode | DirectoryNode | LinkNode;
