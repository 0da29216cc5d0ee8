import { BusinessError } from '@stagesim/sdk';
import type { Binder } from './binder.ts';

const WORD = 4;
const INITIAL_BYTES = 64;
const DEFAULT_CAPACITY = 200 * 1024;

export const writeError = (): BusinessError =>
  new BusinessError(1900009, 'Failed to write data to the message sequence.');

const padded = (length: number): number => Math.ceil(length / WORD) * WORD;

/** An untagged byte stream, so a read of the wrong type goes unnoticed. Reading past the end gives zeros. */
export class Parcel {
  capacity = DEFAULT_CAPACITY;
  size = 0;
  readPosition = 0;
  writePosition = 0;
  /**
   * Remote objects and raw buffers, which are not in the bytes. Each is keyed by the position of its
   * placeholder.
   */
  readonly attachments = new Map<number, Binder | Uint8Array>();
  #bytes = Buffer.alloc(INITIAL_BYTES);

  /** Every value is padded to a whole number of words. */
  write(length: number, fill: (bytes: Buffer) => void): void {
    const end = this.writePosition + padded(length);
    if (end > this.capacity) throw writeError();
    if (end > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], end * 2);
    fill(this.#bytes.subarray(this.writePosition, end).fill(0));
    this.writePosition = end;
    this.size = Math.max(this.size, end);
  }

  /** `undefined` past the end. */
  read(length: number): Buffer | undefined {
    const start = this.readPosition;
    if (length < 0 || start + length > this.size) return undefined;
    this.readPosition += padded(length);
    return this.#bytes.subarray(start, start + length);
  }

  writeInt(value: number): void {
    this.write(WORD, (bytes) => bytes.writeInt32LE(value | 0));
  }

  readInt(): number {
    return this.read(WORD)?.readInt32LE() ?? 0;
  }

  /** UTF-16 with its length in front and a terminator behind. */
  writeString(text: string): void {
    this.writeInt(text.length);
    this.write(2 * (text.length + 1), (bytes) => bytes.write(text, 'utf16le'));
  }

  readString(): string {
    const start = this.readPosition;
    const length = this.readInt();
    const bytes = length < 0 ? undefined : this.read(2 * (length + 1));
    if (!bytes) this.readPosition = start;
    return bytes?.toString('utf16le', 0, 2 * length) ?? '';
  }

  writeAttachment(attachment: Binder | Uint8Array): void {
    this.attachments.set(this.writePosition, attachment);
    this.writeInt(0);
  }

  readAttachment(): Binder | Uint8Array | undefined {
    const attachment = this.attachments.get(this.readPosition);
    this.readInt();
    return attachment;
  }

  /** Takes on the content of `source`, to be read from the start. */
  receive(source: Parcel): void {
    this.#bytes = Buffer.from(source.#bytes);
    this.size = source.size;
    this.writePosition = source.size;
    this.readPosition = 0;
    this.attachments.clear();
    for (const [position, attachment] of source.attachments) this.attachments.set(position, attachment);
  }
}
