import { posix } from 'node:path';
import type { AppProcess } from '@stagesim/ability-runtime';
import { isFunction, isRecord } from '@stagesim/kernel';
import { BusinessError, fieldsOf, isStandIn } from '@stagesim/sdk';
import { descriptorsOf } from '../core-file-kit/files/descriptors.ts';
import { sandboxOf } from '../core-file-kit/sandbox/app-sandbox.ts';
import { bytesOf } from '../network-kit/messages.ts';
import type { HttpReply } from '../network-kit/network.ts';
import { MODULE, RcpErrorCode, rcpError } from './errors.ts';

/** Takes a response's body in place of `Response.body`. */
export interface Destination {
  /** The file that the body goes to, if the app named one. */
  readonly path?: string;
  write(reply: HttpReply): void;
}

/** Gives `undefined` if the body stays in the response. */
export function destinationOf(process: AppProcess, given: unknown, url: string): Destination | undefined {
  const { realm, platform } = process;
  if (given === undefined || given === null || given === 'array-buffer') return undefined;
  if (isFunction(given) && !isStandIn(given)) {
    return { write: (reply) => realm.call(given, undefined, bytesOf(reply)) };
  }
  const { kind, file, path, stream, keepLocal } = fieldsOf(given);
  if (keepLocal) platform.reportUnsimulated(`${MODULE}.DownloadToFile.keepLocal`);
  if (kind === 'folder')
    return toPath(process, posix.join(String(path), posix.basename(new URL(url).pathname)));
  if (typeof file === 'string') return toPath(process, file);
  const fd = isRecord(file) ? file.fd : file;
  if (typeof fd === 'number') {
    return {
      write: ({ body }) =>
        writing(() => descriptorsOf(process).get(fd).write({ bytes: body, position: undefined })),
    };
  }
  const writer = stream ?? file;
  if (isRecord(writer)) {
    const method = isFunction(writer.writeSync) ? 'writeSync' : 'write';
    return { write: (reply) => realm.callMethod(writer, method, bytesOf(reply)) };
  }
  platform.reportUnsimulated(`${MODULE}.ResponseBodyDestination of a queue or a TargetFileCallback`);
  return undefined;
}

function toPath(process: AppProcess, path: string): Destination {
  const sandbox = sandboxOf(process);
  const write = ({ body }: HttpReply): void =>
    writing(() => {
      sandbox.ensureDirectory(posix.dirname(path));
      sandbox.writeFile(path, body);
    });
  return { path, write };
}

function writing(work: () => void): void {
  try {
    work();
  } catch (error) {
    throw error instanceof BusinessError ? rcpError(RcpErrorCode.UNWRITABLE_FILE) : error;
  }
}
