import { types } from 'node:util';
import { PlatformObject } from '@stagesim/kernel';
import { defineMethods, type Method, parameterError } from '@stagesim/sdk';
import { arkTsError, wrongType } from '../errors.ts';
import { indexTraps } from '../index-access.ts';
import { AppIterator } from '../iterator.ts';

/** These methods behave as Node's of the same name do, so they are forwarded. */
const NODE_METHODS =
  /^((read|write)(Big)?U?(Int|Float|Double)\w*|write|toString|toJSON|compare|copy|equals|includes|indexOf|lastIndexOf)$/;
const CHAINING_METHODS = ['fill', 'swap16', 'swap32', 'swap64'];

/** Runs one of Node's Buffer functions, with the platform's error codes in place of Node's. */
export function withPlatformErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Error) || !('code' in error) || typeof error.code !== 'string') throw error;
    if (error.code === 'ERR_INVALID_BUFFER_SIZE') throw arkTsError('bufferSize', error.message);
    throw error instanceof RangeError ? arkTsError('range', error.message) : parameterError(error.message);
  }
}

/** Calls one of Node's Buffer functions with the app's arguments, in which `null` counts as left out. */
export function callNode(self: unknown, name: string, args: unknown[]): unknown {
  const given = args.map((arg) => unwrap(arg) ?? undefined);
  return withPlatformErrors(() => Reflect.apply(Reflect.get(Object(self), name), self, given));
}

/** Set inside the class, which alone can read `#bytes`. */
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

/**
 * Adds `buffer[index]`. The proxy is made in a base class, so that a subclass's private fields are put on
 * the proxy.
 */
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
  arkTsError('readOnly', `${name} cannot be set for the buffer that has only a getter.`);

/** The platform's Buffer, which, unlike Node's, is not a Uint8Array. */
export class AppBuffer extends IndexedBytes {
  static override readonly api = '@ohos.buffer.Buffer';
  readonly #bytes: Buffer;
  readonly #isOverAppMemory: boolean;

  /** `isOverAppMemory` is true for a Buffer made from the app's ArrayBuffer, which `buffer` then gives back. */
  constructor(bytes: Buffer, isOverAppMemory = false) {
    super(bytes);
    this.#bytes = bytes;
    this.#isOverAppMemory = isOverAppMemory;
  }

  static {
    unwrapBuffer = (buffer) => buffer.#bytes;
    const names = Object.keys(Buffer.prototype).filter((name) => NODE_METHODS.test(name));
    for (const name of [...names, ...CHAINING_METHODS]) {
      const forward: Method<AppBuffer> = (self, ...args) => {
        const result = callNode(self.#bytes, name, args);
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
    return this.#isOverAppMemory ? this.#bytes.buffer : new Uint8Array(this.#bytes).buffer;
  }

  set buffer(_value: unknown) {
    throw readOnly('Buffer');
  }

  get byteOffset(): number {
    return this.#isOverAppMemory ? this.#bytes.byteOffset : 0;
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
