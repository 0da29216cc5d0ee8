import { type AppProcess, perProcess } from '@stagesim/ability-runtime';
import type { Diagnostic, SourceLocation } from '@stagesim/events';
import { bindApis, defineApis } from '@stagesim/sdk';
import { fileError } from '../sandbox/errors.ts';
import { reportLossAtExit } from '../sandbox/lost-data.ts';
import {
  FILE_API,
  fileString,
  optionsArgument,
  sourceBytes,
  type TransferReader,
  targetBytes,
} from './arguments.ts';
import { descriptorsOf, O, type OpenFile } from './descriptors.ts';

/** How much the C library holds back before it writes. */
const BUFFER_SIZE = 1024;

const MODE_FLAGS: Record<string, number> = {
  r: O.RDONLY,
  w: O.WRONLY | O.CREAT | O.TRUNC,
  a: O.WRONLY | O.CREAT | O.APPEND,
};

/** The flags for a mode of `fopen`. */
export function streamFlags(mode: unknown): number {
  const text = fileString(mode);
  const flags = MODE_FLAGS[text.charAt(0)];
  if (flags === undefined) throw fileError('EINVAL');
  return text.includes('+') ? (flags & ~O.ACCMODE) | O.RDWR : flags;
}

/** Written to a stream, and not yet to its file. */
interface HeldBack {
  readonly bytes: Buffer;
  readonly at: SourceLocation | undefined;
}

const heldBackIn = perProcess((process) => {
  const held = new Map<OpenFile, HeldBack>();
  reportLossAtExit(process, () => [...held].map(([file, lost]) => describeLoss(file, lost)));
  return held;
});

function describeLoss({ path }: OpenFile, { bytes, at }: HeldBack): Diagnostic {
  return {
    severity: 'warning',
    code: 'STREAM_NOT_FLUSHED',
    message: `The process ended before ${bytes.length} bytes written to a stream reached ${path}.`,
    remedy: 'Call flush() or close() on the stream after writing.',
    ...at,
  };
}

/** A buffered stream that owns the descriptor `fd`. */
export function createStream(process: AppProcess, fd: unknown, readTransfer: TransferReader): object {
  const descriptors = descriptorsOf(process);
  const held = heldBackIn(process);
  const file = descriptors.get(fd);
  let isOpen = true;

  const checkOpen = (): void => {
    if (!isOpen) throw fileError('EBADF');
  };
  const flush = (): void => {
    checkOpen();
    const bytes = held.get(file)?.bytes;
    held.delete(file);
    if (bytes) file.write({ bytes, position: undefined });
  };
  const seek = (position: number | undefined): void => {
    flush();
    file.position = position ?? file.position;
  };

  const apis = defineApis(FILE_API, {
    flush,
    read(buffer, options) {
      const { bytes, position } = readTransfer(targetBytes(buffer), optionsArgument(options));
      seek(position);
      return file.read({ bytes, position: undefined });
    },
    write(data, options) {
      const { bytes, position } = readTransfer(sourceBytes(data), optionsArgument(options));
      checkOpen();
      if (!file.canWrite) throw fileError('EBADF');
      if (position !== undefined) seek(position);
      const earlier = held.get(file);
      const pending = Buffer.concat(earlier ? [earlier.bytes, bytes] : [bytes]);
      held.set(file, { bytes: pending, at: earlier?.at ?? process.realm.callerLocation() });
      if (pending.length === 0 || pending.length > BUFFER_SIZE) flush();
      return bytes.length;
    },
    close() {
      flush();
      isOpen = false;
      descriptors.close(fd);
    },
  });
  return bindApis(process, 'Stream', apis);
}
