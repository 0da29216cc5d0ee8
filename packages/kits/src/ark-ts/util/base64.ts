import { PlatformObject } from '@stagesim/kernel';
import { callApi, type ThreadHost } from '@stagesim/sdk';
import { wrongType } from '../errors.ts';
import { checkBytes } from './text.ts';

const Type = { BASIC: 0, MIME: 1, BASIC_URL_SAFE: 2, MIME_URL_SAFE: 3 } as const;
const MIME_LINE_LENGTH = 76;

function readType(type: unknown): number {
  if (!Object.values<unknown>(Type).includes(type ?? Type.BASIC)) throw wrongType('options', 'util.Type');
  return Number(type ?? Type.BASIC);
}

const isUrlSafe = (type: unknown): boolean => type === Type.BASIC_URL_SAFE || type === Type.MIME_URL_SAFE;

function encode(source: unknown, type: number): string {
  const text = Buffer.from(checkBytes('src', source)).toString(isUrlSafe(type) ? 'base64url' : 'base64');
  if (type !== Type.MIME && type !== Type.MIME_URL_SAFE) return text;
  if (text.length < MIME_LINE_LENGTH)
    throw new Error('The parameter length does not meet this encoding format.');
  return text.replace(new RegExp(`.{1,${MIME_LINE_LENGTH}}`, 'g'), '$&\r\n');
}

/** The native code gives these errors a code that is a string. */
const decodeError = (code: string, message: string): Error => Object.assign(new Error(message), { code });

// Follows Base64::DecodeAchieve in commonlibrary_ets_utils, js_base64.cpp.
function decode(source: unknown, type: unknown): Uint8Array {
  const text =
    typeof source === 'string'
      ? source.replace(/[\r\n]/g, '')
      : Buffer.from(checkBytes('src', source)).toString();
  if (text === '') {
    if (typeof source !== 'string') throw wrongType('src', 'a Uint8Array or string that is not empty');
    const message = 'Parameter error. The type of Parameter must be string and the length greater than 0.';
    throw decodeError('-2', message);
  }
  if (!(isUrlSafe(type) ? /^[\w-]*={0,2}$/ : /^[A-Za-z0-9+/=]*$/).test(text)) {
    throw decodeError('-1', 'decodeSync: The input string contains unsupported characters');
  }
  // In the basic alphabet, a last group that lacks its padding is lost.
  return Buffer.from(isUrlSafe(type) ? text : text.slice(0, text.length - (text.length % 4)), 'base64');
}

export function base64Class(host: ThreadHost): unknown {
  const later = (name: string, run: () => unknown): unknown =>
    callApi(host, `Base64Helper.${name}`, { ordering: 'services', run });

  return class Base64Helper extends PlatformObject {
    static override readonly api = '@ohos.util.Base64Helper';

    encodeToStringSync(source: unknown, type?: unknown): string {
      return encode(source, readType(type));
    }

    encodeSync(source: unknown, type?: unknown): Uint8Array {
      return Buffer.from(encode(source, readType(type)));
    }

    decodeSync(source: unknown, type?: unknown): Uint8Array {
      return decode(source, type);
    }

    /** The two encoding methods throw at once where their `Sync` forms throw. */
    encodeToString(source: unknown, type?: unknown): unknown {
      const text = this.encodeToStringSync(source, type);
      return later('encodeToString', () => text);
    }

    encode(source: unknown, type?: unknown): unknown {
      const bytes = this.encodeSync(source, type);
      return later('encode', () => bytes);
    }

    decode(source: unknown, type?: unknown): unknown {
      const known = readType(type);
      if (typeof source !== 'string') checkBytes('src', source);
      return later('decode', () => {
        try {
          return decode(source, known);
        } catch {
          throw wrongType('src', 'valid Base64');
        }
      });
    }
  };
}
