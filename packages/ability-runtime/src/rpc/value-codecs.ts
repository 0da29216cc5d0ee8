import { boolean, number, parameterError } from '@stagesim/sdk';
import type { Parcel } from './parcel.ts';

const MAX_STRING_UNITS = 40_960;
const LONG_BYTES = 8;

export interface ValueCodec {
  /** Throws 401 at a value of the wrong type. */
  write(parcel: Parcel, value: unknown): void;
  read(parcel: Parcel): unknown;
}

function integerOfBits(bits: number): ValueCodec {
  const shift = 32 - bits;
  return {
    write: (parcel, value) => parcel.writeInt((number(value) << shift) >> shift),
    read: (parcel) => (parcel.readInt() << shift) >> shift,
  };
}

/** The device sends a float as a double too. */
const double: ValueCodec = {
  write: (parcel, value) => parcel.write(LONG_BYTES, (bytes) => bytes.writeDoubleLE(number(value))),
  read: (parcel) => parcel.read(LONG_BYTES)?.readDoubleLE() ?? 0,
};

/** By the word that follows `write` and `read` in a method's name. */
export const valueCodecs = {
  Byte: integerOfBits(8),
  Short: integerOfBits(16),
  Int: integerOfBits(32),
  Long: {
    write: (parcel, value) => {
      const whole = Number.isFinite(number(value)) ? BigInt(Math.trunc(value as number)) : 0n;
      parcel.write(LONG_BYTES, (bytes) => bytes.writeBigInt64LE(BigInt.asIntN(64, whole)));
    },
    read: (parcel) => Number(parcel.read(LONG_BYTES)?.readBigInt64LE() ?? 0),
  },
  Float: double,
  Double: double,
  Boolean: {
    write: (parcel, value) => parcel.writeInt(Number(boolean(value))),
    read: (parcel) => parcel.readInt() !== 0,
  },
  Char: {
    write: (parcel, value) => parcel.writeInt(number(value) & 0xff),
    read: (parcel) => parcel.readInt() & 0xff,
  },
  String: {
    write: (parcel, value) => {
      if (typeof value !== 'string' || value.length >= MAX_STRING_UNITS) throw parameterError();
      parcel.writeString(value);
    },
    read: (parcel) => parcel.readString(),
  },
} satisfies Record<string, ValueCodec>;

export function writeArray(parcel: Parcel, items: unknown, writeItem: ValueCodec['write']): void {
  if (!Array.isArray(items)) throw parameterError();
  parcel.writeInt(items.length);
  for (const item of items) writeItem(parcel, item);
}

/** Fills the app's array if it passed one, and otherwise gives a new one. */
export function readArray(
  parcel: Parcel,
  into: unknown,
  readItem: ValueCodec['read'],
): unknown[] | undefined {
  const length = Math.min(Math.max(parcel.readInt(), 0), parcel.size);
  const items = Array.from({ length }, () => readItem(parcel));
  if (!Array.isArray(into)) return items;
  Object.assign(into, items);
  return undefined;
}
