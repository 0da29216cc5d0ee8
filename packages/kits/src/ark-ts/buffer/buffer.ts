// Follows alloc, from and concat in commonlibrary_ets_utils, js_buffer.ts.
import { type TranscodeEncoding, transcode } from 'node:buffer';
import { types } from 'node:util';
import type { ModuleExports } from '@stagesim/kernel';
import type { ThreadHost } from '@stagesim/sdk';
import { wrongType } from '../errors.ts';
import { blobClass } from './blob.ts';
import { AppBuffer, callNode, unwrap, viewOf, withPlatformErrors } from './buffer-class.ts';

function alloc(size: unknown, ...rest: unknown[]): AppBuffer {
  if (typeof size !== 'number' || !(size >= 0)) throw wrongType('size', 'a number that is not negative');
  return new AppBuffer(callNode(Buffer, 'alloc', [size, ...rest]) as Buffer);
}

/** The new Buffer shares the memory of an ArrayBuffer or a Uint8Array, and copies anything else. */
function from(source: unknown, ...rest: unknown[]): AppBuffer {
  if (types.isUint8Array(source)) return new AppBuffer(viewOf('value', source));
  return new AppBuffer(callNode(Buffer, 'from', [source, ...rest]) as Buffer, types.isAnyArrayBuffer(source));
}

export function buffer(host: ThreadHost): ModuleExports {
  return {
    Blob: blobClass(host),
    Buffer: AppBuffer,
    alloc,
    allocUninitialized: (size: unknown) => alloc(size),
    allocUninitializedFromPool: (size: unknown) => alloc(size),
    from,
    byteLength: (...args: unknown[]) => callNode(Buffer, 'byteLength', args),
    compare: (...args: unknown[]) => callNode(Buffer, 'compare', args),
    isBuffer: (value: unknown) => value instanceof AppBuffer,
    isEncoding: (name: string) => Buffer.isEncoding(name),
    concat(list: unknown, totalLength: unknown): AppBuffer {
      if (!Array.isArray(list)) throw wrongType('list', 'Array');
      return new AppBuffer(callNode(Buffer, 'concat', [Array.from(list, unwrap), totalLength]) as Buffer);
    },
    transcode(source: unknown, fromEncoding: TranscodeEncoding, toEncoding: TranscodeEncoding): AppBuffer {
      const bytes = viewOf('source', source);
      return new AppBuffer(withPlatformErrors(() => transcode(bytes, fromEncoding, toEncoding)));
    },
  };
}
