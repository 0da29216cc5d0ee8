import { types } from 'node:util';
import { PlatformObject } from '@stagesim/kernel';
import { defineMethods, type Method, parameterError } from '@stagesim/sdk';
import { languageError, wrongType } from '../errors.ts';
import { indexTraps } from '../indexed.ts';
import { AppIterator } from '../iterator.ts';

/** Methods that take and give what Node's of the same name do. */
const NODE_METHODS =
  /^((read|write)(Big)?U?(Int|Float|Double)\w*|write|toString|toJSON|compare|copy|equals|includes|indexOf|lastIndexOf)$/;
const CHAINING_METHODS = ['fill', 'swap16', 'swap32', 'swap64'];

/** Runs one of Node's Buffer functions, with the platform's error codes in place of Node's. */
export function withPlatformErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error) || !('code' in error) || typeof error.code !== 'string') throw error;
    if (error.code === 'ERR_INVALID_BUFFER_SIZE') throw languageError('bufferSize', error.message);
    throw error instanceof RangeError ? languageError('range', error.message) : parameterError(error.message);
  }
}

let unwrapBuffer: (buffer: AppBuffer) => Buffer;

/** The Node Buffer behind one of ours. Any other value is left as it is. */
export function unwrap<Value>(value: Value): Exclude<Value, AppBuffer> | Buffer {
  return value instanceof AppBuffer ? unwrapBuffer(value) : (value as Exclude<Value, AppBuffer>);
}

/** A Node Buffer over the bytes of a Buffer or Uint8Array, sharing their memory. */
export function viewOf(name: string, value: unknown): Buffer {
  const bytes = unwrap(value);
  if (!types.isUint8Array(bytes)) throw wrongType(name, 'Buffer or Uint8Array');
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Its constructor returns a proxy, so that the fields of a subclass are found through it. */
abstract class IndexedBytes extends PlatformObject {
  constructor(bytes: Buffer) {
    super();
    const traps = indexTraps<this>({
      get: (index) => bytes[index],
      set: (index, value) => Reflect.set(bytes, index, value),
    });
    // biome-ignore lint/correctness/noConstructorReturn: index access needs a proxy
    return new Proxy(this, traps);
  }
}

const readOnly = (name: string): Error =>
  languageError('readOnly', `${name} cannot be set for the buffer that has only a getter.`);

/** The platform's Buffer, which unlike Node's is no Uint8Array. */
export class AppBuffer extends IndexedBytes {
  static override readonly api = '@ohos.buffer.Buffer';
  readonly #bytes: Buffer;
  readonly #showsMemory: boolean;

  /** `showsMemory`: it was made over the app's own ArrayBuffer, which `buffer` then gives back. */
  constructor(bytes: Buffer, showsMemory = false) {
    super(bytes);
    this.#bytes = bytes;
    this.#showsMemory = showsMemory;
  }

  static {
    unwrapBuffer = (buffer) => buffer.#bytes;
    const names = Object.keys(Buffer.prototype).filter((name) => NODE_METHODS.test(name));
    for (const name of [...names, ...CHAINING_METHODS]) {
      const forward: Method<AppBuffer> = (self, ...args) => {
        const given = args.map((arg) => unwrap(arg) ?? undefined);
        const result = withPlatformErrors(() => Reflect.apply(Buffer.prototype[name], self.#bytes, given));
        return CHAINING_METHODS.includes(name) ? self : result;
      };
      defineMethods(AppBuffer.prototype, { [name]: forward });
    }
  }

  get length(): number {
    return this.#bytes.length;
  }

  set length(_value: unknown) {
    throw readOnly('Length');
  }

  /** Memory that the platform owns is handed out as a copy of just this buffer's bytes. */
  get buffer(): ArrayBufferLike {
    return this.#showsMemory ? this.#bytes.buffer : new Uint8Array(this.#bytes).buffer;
  }

  set buffer(_value: unknown) {
    throw readOnly('Buffer');
  }

  get byteOffset(): number {
    return this.#showsMemory ? this.#bytes.byteOffset : 0;
  }

  set byteOffset(_value: unknown) {
    throw readOnly('ByteOffset');
  }

  subarray(start?: number, end?: number): AppBuffer {
    const isNegative = (start ?? 0) < 0 || (end ?? 0) < 0;
    return new AppBuffer(isNegative ? Buffer.alloc(0) : this.#bytes.subarray(start, end ?? undefined));
  }

  keys(): AppIterator<number> {
    return new AppIterator(this.#bytes.keys());
  }

  values(): AppIterator<number> {
    return new AppIterator(this.#bytes.values());
  }

  entries(): AppIterator<[number, number]> {
    return new AppIterator(this.#bytes.entries());
  }

  [Symbol.iterator](): AppIterator<number> {
    return this.values();
  }
}
