import { answerLater, PlatformObject, type Realm } from '@stagesim/kernel';
import { wrongType } from '../errors.ts';
import { checkBytes } from './text.ts';

const Type = { BASIC: 0, MIME: 1, BASIC_URL_SAFE: 2, MIME_URL_SAFE: 3 } as const;
const MIME_LINE_LENGTH = 76;

function readType(type: unknown): number {
  if (!Object.values<unknown>(Type).includes(type ?? Type.BASIC)) throw wrongType('options', 'util.Type');
  return Number(type ?? Type.BASIC);
}

function encode(source: unknown, type: number): string {
  const isUrlSafe = type === Type.BASIC_URL_SAFE || type === Type.MIME_URL_SAFE;
  const text = Buffer.from(checkBytes('src', source)).toString(isUrlSafe ? 'base64url' : 'base64');
  if (type !== Type.MIME && type !== Type.MIME_URL_SAFE) return text;
  if (text.length < MIME_LINE_LENGTH)
    throw new Error('The parameter length does not meet this encoding format.');
  return text.replace(new RegExp(`.{1,${MIME_LINE_LENGTH}}`, 'g'), '$&\r\n');
}

function decode(source: unknown): Uint8Array {
  const text = typeof source === 'string' ? source : Buffer.from(checkBytes('src', source)).toString();
  return Buffer.from(text, 'base64');
}

export function base64Class(realm: Realm): unknown {
  const later = (name: string, value: unknown): unknown =>
    answerLater(realm, `Base64Helper.${name}`, undefined, () => value);

  return class Base64Helper extends PlatformObject {
    static override readonly api = '@ohos.util.Base64Helper';

    encodeToStringSync(source: unknown, type?: unknown): string {
      return encode(source, readType(type));
    }

    encodeSync(source: unknown, type?: unknown): Uint8Array {
      return Buffer.from(encode(source, readType(type)));
    }

    decodeSync(source: unknown): Uint8Array {
      return decode(source);
    }

    encodeToString(source: unknown, type?: unknown): unknown {
      return later('encodeToString', this.encodeToStringSync(source, type));
    }

    encode(source: unknown, type?: unknown): unknown {
      return later('encode', this.encodeSync(source, type));
    }

    decode(source: unknown): unknown {
      return later('decode', decode(source));
    }
  };
}
