import { TextDecoder as HostDecoder, types } from 'node:util';
import { PlatformObject } from '@stagesim/kernel';
import { fieldsOf } from '@stagesim/sdk';
import { checkString, wrongType } from '../errors.ts';

const UTF8 = 'utf-8';
const BYTE_VALUES = 256;
const FIRST_LEAD_BYTE = 0x81;
const FIRST_TRAIL_BYTE = 0x40;
const REPLACEMENT = '\ufffd';
const UNMAPPED = [...Buffer.from('?')];

export function checkBytes(name: string, value: unknown): Uint8Array {
  if (!types.isUint8Array(value)) throw wrongType(name, 'Uint8Array');
  return value;
}

function openDecoder(encoding: string, fatal = false, ignoreBOM = false): HostDecoder {
  try {
    return new HostDecoder(encoding, { fatal, ignoreBOM });
  } catch {
    throw wrongType('encoding', 'a known encoding');
  }
}

const isSet = (options: unknown, name: string): boolean => Boolean(fieldsOf(options)[name]);

export class TextDecoder extends PlatformObject {
  static override readonly api = '@ohos.util.TextDecoder';
  readonly #encoding: string;
  readonly #decoder: HostDecoder;
  readonly #ignoreBOM: boolean;

  constructor(encoding?: unknown, options?: unknown) {
    super();
    this.#encoding = checkString('encoding', encoding || UTF8);
    this.#ignoreBOM = isSet(options, 'ignoreBOM');
    // `ignoreBOM` is not passed on: on the web it keeps a byte order mark, but the SDK says that it drops one.
    this.#decoder = openDecoder(this.#encoding, isSet(options, 'fatal'));
  }

  static create(encoding?: unknown, options?: unknown): TextDecoder {
    return new TextDecoder(encoding, options);
  }

  get encoding(): string {
    return this.#encoding;
  }

  get fatal(): boolean {
    return this.#decoder.fatal;
  }

  get ignoreBOM(): boolean {
    return this.#ignoreBOM;
  }

  decodeToString(input: unknown, options?: unknown): string {
    return input === undefined ? '' : this.decode(input, options);
  }

  decodeWithStream(input: unknown, options?: unknown): string {
    return this.decode(new Uint8Array(input as ArrayLike<number>), options);
  }

  decode(input: unknown, options?: unknown): string {
    return this.#decoder.decode(checkBytes('input', input), { stream: isSet(options, 'stream') });
  }
}

const reverseTables = new Map<string, Map<string, number[]>>();

/** Node only decodes the legacy encodings, so their one- and two-byte codes are found by trying each. */
function reverseTable(encoding: string): Map<string, number[]> {
  const known = reverseTables.get(encoding);
  if (known) return known;
  const decoder = openDecoder(encoding);
  const table = new Map<string, number[]>();
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    const isOne = character.length === 1 && character !== REPLACEMENT;
    if (isOne && !table.has(character)) table.set(character, bytes);
    return isOne;
  };
  for (let lead = 0; lead < BYTE_VALUES; lead++) {
    if (learn(lead) || lead < FIRST_LEAD_BYTE) continue;
    for (let trail = FIRST_TRAIL_BYTE; trail < BYTE_VALUES; trail++) learn(lead, trail);
  }
  reverseTables.set(encoding, table);
  return table;
}

function encodeText(text: string, encoding: string): Uint8Array {
  if (encoding === UTF8) return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const table = reverseTable(encoding);
  return Uint8Array.from([...text].flatMap((character) => table.get(character) ?? UNMAPPED));
}

export class TextEncoder extends PlatformObject {
  static override readonly api = '@ohos.util.TextEncoder';
  readonly #name: string;
  readonly #encoding: string;

  constructor(encoding?: unknown) {
    super();
    this.#name = checkString('encoding', encoding ?? UTF8);
    this.#encoding = openDecoder(this.#name).encoding;
  }

  static create(encoding?: unknown): TextEncoder {
    return new TextEncoder(encoding);
  }

  get encoding(): string {
    return this.#name;
  }

  /** An empty text gives `undefined`, not an empty array. */
  encode(input?: unknown): Uint8Array | undefined {
    const text = checkString('input', input ?? '');
    return text === '' ? undefined : encodeText(text, this.#encoding);
  }

  encodeInto(input?: unknown, dest?: unknown): unknown {
    return dest === undefined ? this.encode(input) : this.encodeIntoUint8Array(input, dest);
  }

  encodeIntoUint8Array(input: unknown, dest: unknown): { read: number; written: number } {
    const target = checkBytes('dest', dest);
    let [read, written] = [0, 0];
    for (const character of checkString('input', input)) {
      const bytes = encodeText(character, this.#encoding);
      if (written + bytes.length > target.length) break;
      target.set(bytes, written);
      read += character.length;
      written += bytes.length;
    }
    return { read, written };
  }
}

export class StringDecoder extends PlatformObject {
  static override readonly api = '@ohos.util.StringDecoder';
  readonly #decoder: HostDecoder;

  constructor(encoding?: unknown) {
    super();
    this.#decoder = openDecoder(checkString('encoding', encoding ?? UTF8), false, true);
  }

  write(chunk: unknown): string {
    if (typeof chunk === 'string') return chunk;
    return this.#decoder.decode(checkBytes('chunk', chunk), { stream: true });
  }

  end(chunk?: unknown): string {
    return this.write(chunk ?? '') + this.#decoder.decode();
  }
}
