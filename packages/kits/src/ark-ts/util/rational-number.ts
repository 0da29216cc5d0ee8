// Follows RationalNumber in commonlibrary_ets_utils, util_js.ts.
import { PlatformObject } from '@stagesim/kernel';
import { parameterError } from '@stagesim/sdk';
import { checkNumber, checkString, wrongType } from '../errors.ts';

function greatestCommonDivisor(left: number, right: number): number {
  return right ? greatestCommonDivisor(right, left % right) : Math.abs(left);
}

/** In lowest terms. A denominator of 0 stands for an infinity, and 0/0 for NaN. */
export class RationalNumber extends PlatformObject {
  static override readonly api = '@ohos.util.RationalNumber';
  readonly #numerator: number;
  readonly #denominator: number;

  constructor(numerator: unknown = 0, denominator: unknown = 0) {
    super();
    const top = checkNumber('numerator', numerator);
    const bottom = checkNumber('denominator', denominator);
    const divisor = (greatestCommonDivisor(top, bottom) || 1) * (bottom < 0 ? -1 : 1);
    // Adding 0 turns -0 into 0.
    this.#numerator = top / divisor + 0;
    this.#denominator = bottom / divisor + 0;
  }

  static parseRationalNumber(numerator: unknown, denominator: unknown): RationalNumber {
    return new RationalNumber(checkNumber('numerator', numerator), checkNumber('denominator', denominator));
  }

  static createRationalFromString(text: unknown): RationalNumber {
    const parts = checkString('rationalString', text).split(/[:/]/);
    const numbers = parts.map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
    if (numbers.length !== 2 || !numbers.every(Number.isFinite))
      throw wrongType('rationalString', 'a fraction');
    return new RationalNumber(...numbers);
  }

  static getCommonFactor(first: unknown, second: unknown): number {
    if (first === 0 || second === 0) throw parameterError('Parameter error. The Parameter cannot be zero');
    return greatestCommonDivisor(checkNumber('number1', first), checkNumber('number2', second));
  }

  static getCommonDivisor(first: unknown, second: unknown): number {
    return RationalNumber.getCommonFactor(first, second);
  }

  /** NaN counts as the greatest. */
  compare(other: unknown): number {
    if (!(other instanceof RationalNumber)) throw wrongType('another', 'RationalNumber');
    if (this.equals(other)) return 0;
    return this.isNaN() || this.valueOf() > other.valueOf() ? 1 : -1;
  }

  compareTo(other: unknown): number {
    return this.compare(other);
  }

  equals(other: unknown): boolean {
    if (!(other instanceof RationalNumber)) return false;
    return this.#numerator === other.#numerator && this.#denominator === other.#denominator;
  }

  getNumerator(): number {
    return this.#numerator;
  }

  getDenominator(): number {
    return this.#denominator;
  }

  isFinite(): boolean {
    return this.#denominator !== 0;
  }

  isNaN(): boolean {
    return Number.isNaN(this.valueOf());
  }

  isZero(): boolean {
    return this.valueOf() === 0;
  }

  override valueOf(): number {
    return this.#numerator / this.#denominator;
  }

  override toString(): string {
    return this.isFinite() ? `${this.#numerator}/${this.#denominator}` : String(this.valueOf());
  }
}
