import { createHash, type Hash } from 'node:crypto';
import { types } from 'node:util';
import { isRecord, PlatformObject, type Realm } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';
import { parameterError } from '@stagesim/sdk';
import { type AsyncCall, asyncCalls, numberArg, stringArg } from '../system/support/calls.ts';

/** Node's name and the length in bytes of each digest. */
const DIGESTS = new Map<string, readonly [algorithm: string, length: number]>([
  ['MD5', ['md5', 16]],
  ['SHA1', ['sha1', 20]],
  ['SHA224', ['sha224', 28]],
  ['SHA256', ['sha256', 32]],
  ['SHA384', ['sha384', 48]],
  ['SHA512', ['sha512', 64]],
  ['SM3', ['sm3', 32]],
  ['SHA3-256', ['sha3-256', 32]],
  ['SHA3-384', ['sha3-384', 48]],
  ['SHA3-512', ['sha3-512', 64]],
]);
const BYTE_VALUES = 256;
const MAX_RANDOM_BYTES = 2 ** 31 - 1;

interface DataBlob {
  readonly data: Uint8Array;
}

function bytesOf(blob: unknown): Uint8Array {
  if (!isRecord(blob) || !types.isUint8Array(blob.data)) throw parameterError();
  return blob.data;
}

class Md extends PlatformObject {
  static override readonly api = '@ohos.security.cryptoFramework.Md';
  readonly algName: string;
  readonly #call: AsyncCall;
  readonly #hash: Hash;
  readonly #length: number;

  constructor(realm: Realm, algName: string) {
    super();
    const [algorithm, length] = DIGESTS.get(algName) ?? [];
    if (!algorithm || !length) throw parameterError();
    this.algName = algName;
    this.#call = asyncCalls(realm, null);
    this.#hash = createHash(algorithm);
    this.#length = length;
  }

  update(...args: unknown[]): unknown {
    return this.#call('Md.update', args, (blob) => this.updateSync(blob));
  }

  updateSync(blob: unknown): void {
    this.#hash.update(bytesOf(blob));
  }

  digest(...args: unknown[]): unknown {
    return this.#call('Md.digest', args, () => this.digestSync());
  }

  digestSync(): DataBlob {
    return { data: new Uint8Array(this.#hash.copy().digest()) };
  }

  getMdLength(): number {
    return this.#length;
  }
}

/** It draws on the thread's seeded source, so that a run can be repeated. */
class Random extends PlatformObject {
  static override readonly api = '@ohos.security.cryptoFramework.Random';
  readonly algName = 'CTR_DRBG';
  readonly #realm: Realm;

  constructor(realm: Realm) {
    super();
    this.#realm = realm;
  }

  generateRandom(...args: unknown[]): unknown {
    const call = asyncCalls(this.#realm, null);
    return call('Random.generateRandom', args, (length) => this.generateRandomSync(length));
  }

  generateRandomSync(given: unknown): DataBlob {
    const length = numberArg(given);
    if (!(length >= 1 && length <= MAX_RANDOM_BYTES)) throw parameterError();
    const { random } = this.#realm.global.Math;
    return { data: Uint8Array.from({ length }, () => random() * BYTE_VALUES) };
  }

  /** On a device it only adds entropy. */
  setSeed(seed: unknown): void {
    bytesOf(seed);
  }
}

export const cryptoFramework: PlatformModule = ({ realm }) => ({
  default: {
    createMd: (algName: unknown) => new Md(realm, stringArg(algName)),
    createRandom: () => new Random(realm),
  },
});
