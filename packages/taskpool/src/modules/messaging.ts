import { type ErrorReport, isRecord, PlatformObject } from '@stagesim/kernel';
import { parameterError, type ThreadHost } from '@stagesim/sdk';
import { cloneForThread } from '../values/clone.ts';

/** A `ThreadWorker` as its script's thread sees it. Each use is a call to the main thread. */
export interface ParentEnd {
  readonly name: string;
  /** The script has run, and `receive` takes its messages from now on. */
  connect(receive: (data: unknown) => void): void;
  post(data: unknown): void;
  fail(report: ErrorReport): void;
  close(): void;
}

/** The argument of `onerror`. */
export function errorEventOf({ name, message, file = '', line = 0, column = 0 }: ErrorReport): object {
  return { type: 'error', message: `${name}: ${message}`, filename: file, lineno: line, colno: column };
}

/** What a `ThreadWorker` and a `workerPort` have in common. */
export abstract class MessageEnd extends PlatformObject {
  onmessage: unknown;
  onmessageerror: unknown;
  onerror: unknown;
  readonly #host: ThreadHost;
  readonly #send: (data: unknown) => void;

  constructor(host: ThreadHost, send: (data: unknown) => void) {
    super();
    this.#host = host;
    this.#send = send;
  }

  /** Unlike the task pool, it copies even Sendable objects, and transfers only the buffers listed. */
  postMessage(...args: unknown[]): void {
    this.#post(args, true);
  }

  postMessageWithSharedSendable(...args: unknown[]): void {
    this.#post(args, false);
  }

  #post(args: unknown[], copiesSendables: boolean): void {
    if (args.length === 0)
      throw parameterError('Parameter error. The number of parameters must be at least one.');
    const [message, options] = args;
    const list = isRecord(options) && !Array.isArray(options) ? options.transfer : options;
    const transfers = (buffer: ArrayBuffer): boolean => Array.isArray(list) && list.includes(buffer);
    this.#send(cloneForThread(this.#host, message, { transfers, copies: () => copiesSendables }));
  }
}
