// Follows Blob in commonlibrary_ets_utils, js_buffer.ts.
import { types } from 'node:util';
import { PlatformObject } from '@stagesim/kernel';
import { callApi, fieldsOf, type ThreadHost } from '@stagesim/sdk';
import { wrongType } from '../errors.ts';
import { unwrap } from './buffer-class.ts';

export function blobClass(host: ThreadHost): unknown {
  return class Blob extends PlatformObject {
    static override readonly api = '@ohos.buffer.Blob';
    readonly #bytes: Buffer;
    readonly #type: string;

    constructor(sources: unknown, options?: unknown) {
      super();
      if (!Array.isArray(sources)) throw wrongType('sources', 'Array');
      const parts = Array.from(sources, (source) =>
        source instanceof Blob ? source.#bytes : bytesOf(source),
      );
      this.#bytes = Buffer.concat(parts);
      this.#type = String(fieldsOf(options).type ?? '');
    }

    get size(): number {
      return this.#bytes.length;
    }

    get type(): string {
      return this.#type;
    }

    slice(start?: number, end?: number, type?: string): Blob {
      return new Blob([this.#bytes.subarray(start, end)], { type });
    }

    arrayBuffer(): unknown {
      return callApi(host, 'Blob.arrayBuffer', {
        ordering: 'services',
        run: () => new Uint8Array(this.#bytes).buffer,
      });
    }

    text(): unknown {
      return callApi(host, 'Blob.text', { ordering: 'services', run: () => this.#bytes.toString() });
    }
  };
}

function bytesOf(source: unknown): Uint8Array {
  const value = unwrap(source);
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return Buffer.from(String(value));
}
