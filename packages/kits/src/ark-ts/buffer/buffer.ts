import { type TranscodeEncoding, transcode } from 'node:buffer';
import { types } from 'node:util';
import type { ModuleExports } from '@stagesim/kernel';
import type { ThreadHost } from '@stagesim/sdk';
import { wrongType } from '../errors.ts';
import { blobClass } from './blob.ts';
import { AppBuffer, unwrap, viewOf, withPlatformErrors } from './buffer-class.ts';

/** Calls one of Node's Buffer functions with the app's arguments. */
function callNode(name: 'alloc' | 'from' | 'byteLength' | 'compare' | 'concat', args: unknown[]): unknown {
  const given = args.map((arg) => unwrap(arg) ?? undefined);
  return withPlatformErrors(() => Reflect.apply(Buffer[name], Buffer, given));
}

function alloc(size: unknown, ...rest: unknown[]): AppBuffer {
  if (typeof size !== 'number' || !(size >= 0)) throw wrongType('size', 'a number that is not negative');
  return new AppBuffer(callNode('alloc', [size, ...rest]) as Buffer);
}

/** It shares the memory of an ArrayBuffer or a Uint8Array, and copies anything else. */
function from(source: unknown, ...rest: unknown[]): AppBuffer {
  if (types.isUint8Array(source)) return new AppBuffer(viewOf('value', source));
  return new AppBuffer(callNode('from', [source, ...rest]) as Buffer, types.isAnyArrayBuffer(source));
}

export function buffer(host: ThreadHost): ModuleExports {
  return {
    Blob: blobClass(host),
    Buffer: AppBuffer,
    alloc,
    allocUninitialized: (size: unknown) => alloc(size),
    allocUninitializedFromPool: (size: unknown) => alloc(size),
    from,
    byteLength: (...args: unknown[]) => callNode('byteLength', args),
    compare: (...args: unknown[]) => callNode('compare', args),
    isBuffer: (value: unknown) => value instanceof AppBuffer,
    isEncoding: (name: string) => Buffer.isEncoding(name),
    concat(list: unknown, totalLength: unknown): AppBuffer {
      if (!Array.isArray(list)) throw wrongType('list', 'Array');
      return new AppBuffer(callNode('concat', [Array.from(list, unwrap), totalLength]) as Buffer);
    },
    transcode(source: unknown, fromEncoding: TranscodeEncoding, toEncoding: TranscodeEncoding): AppBuffer {
      const bytes = viewOf('source', source);
      return new AppBuffer(withPlatformErrors(() => transcode(bytes, fromEncoding, toEncoding)));
    },
  };
}
