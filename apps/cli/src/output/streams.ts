import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

const READER_LEFT = new Set<string | undefined>(['EPIPE', 'ECONNRESET', 'EOF']);

/** One of the command's two streams. Once its reader has gone, the run goes on unheard to its true status. */
export class Output {
  readonly #open: () => NodeJS.WriteStream;
  #stream: NodeJS.WriteStream | undefined;
  #colors: Colors | undefined;
  #failure: NodeJS.ErrnoException | undefined;

  /** Node sets a stream up at its first use, which takes a few milliseconds. */
  constructor(open: () => NodeJS.WriteStream) {
    this.#open = open;
  }

  get isClosed(): boolean {
    return this.#failure !== undefined;
  }

  /** Why output was lost that somebody wanted, as on a full disk. */
  get loss(): Error | undefined {
    return READER_LEFT.has(this.#failure?.code) ? undefined : this.#failure;
  }

  get colors(): Colors {
    const { NO_COLOR, TERM } = process.env;
    this.#colors ??= picocolors.createColors(Boolean(this.#opened().isTTY) && !NO_COLOR && TERM !== 'dumb');
    return this.#colors;
  }

  write(text: string): void {
    if (!this.isClosed) this.#opened().write(text);
  }

  writeLines(lines: readonly string[]): void {
    if (lines.length > 0) this.write(`${lines.join('\n')}\n`);
  }

  /** Resolves once all that was written has left the process. */
  drain(): Promise<void> {
    return new Promise((resolve) => {
      if (this.#stream && !this.isClosed) this.#stream.write('', () => setImmediate(resolve));
      else resolve();
    });
  }

  #opened(): NodeJS.WriteStream {
    this.#stream ??= this.#open().on('error', (error: NodeJS.ErrnoException) => {
      this.#failure ??= error;
    });
    return this.#stream;
  }
}

export const stdout = new Output(() => process.stdout);
export const stderr = new Output(() => process.stderr);
