import { createHash, type Hash } from 'node:crypto';
import { types } from 'node:util';
import { isRecord, type ModuleExports, PlatformObject } from '@stagesim/kernel';
import {
  type ApiStyle,
  defineApiMethods,
  number,
  parameterError,
  string,
  type ThreadHost,
} from '@stagesim/sdk';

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

const CRYPTO_API: ApiStyle = { ordering: 'services', sync: true };

class Md extends PlatformObject {
  static override readonly api = '@ohos.security.cryptoFramework.Md';
  readonly algName: string;
  readonly #host: ThreadHost;
  readonly #hash: Hash;
  readonly #length: number;

  static {
    defineApiMethods(
      Md.prototype,
      { ...CRYPTO_API, owner: 'Md', callerOf: (self) => self.#host },
      {
        update: (self, blob) => void self.#hash.update(bytesOf(blob)),
        digest: (self): DataBlob => ({ data: new Uint8Array(self.#hash.copy().digest()) }),
      },
    );
  }

  constructor(host: ThreadHost, algName: string) {
    super();
    const [algorithm, length] = DIGESTS.get(algName) ?? [];
    if (!algorithm || !length) throw parameterError();
    this.algName = algName;
    this.#host = host;
    this.#hash = createHash(algorithm);
    this.#length = length;
  }

  getMdLength(): number {
    return this.#length;
  }
}

/** It uses the thread's seeded random numbers, so that a run can be repeated. */
class Random extends PlatformObject {
  static override readonly api = '@ohos.security.cryptoFramework.Random';
  readonly algName = 'CTR_DRBG';
  readonly #host: ThreadHost;

  static {
    defineApiMethods(
      Random.prototype,
      { ...CRYPTO_API, owner: 'Random', callerOf: (self) => self.#host },
      { generateRandom: (self, length) => self.#generate(number(length)) },
    );
  }

  constructor(host: ThreadHost) {
    super();
    this.#host = host;
  }

  /** On a device the seed only adds entropy, so here it is only checked. */
  setSeed(seed: unknown): void {
    bytesOf(seed);
  }

  #generate(length: number): DataBlob {
    if (!(length >= 1 && length <= MAX_RANDOM_BYTES)) throw parameterError();
    const { random } = this.#host.realm.global.Math;
    return { data: Uint8Array.from({ length }, () => random() * BYTE_VALUES) };
  }
}

export function cryptoFramework(host: ThreadHost): ModuleExports {
  return {
    createMd: (algName: unknown) => new Md(host, string(algName)),
    createRandom: () => new Random(host),
  };
}
