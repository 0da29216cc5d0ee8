import { isUtf8 } from 'node:buffer';
import { URL as AppUrl } from '../ark-ts/url.ts';
import { bytesOf } from '../network-kit/messages.ts';
import type { HttpReply } from '../network-kit/network.ts';
import type { Fields, Request } from './request.ts';

interface ResponseParts {
  readonly request: Request;
  readonly reply: HttpReply;
  /** The URL that answered, after any redirects. */
  readonly url: string;
  /** False if the body went to a file, stream or callback. */
  readonly hasBody: boolean;
  /** Given if the app asked for `timeInfo`. */
  readonly elapsedMs: number | undefined;
}

function splitPair(text: string): [string, string | undefined] {
  const [name = '', ...value] = text.trim().split('=');
  return [name, value.length > 0 ? value.join('=') : undefined];
}

function cookieOf(header: string): Fields {
  const [pair = '', ...rest] = header.split(';');
  const [name, value] = splitPair(pair);
  const attributes = rest.map(splitPair);
  const byName = new Map(attributes.map(([key, text]) => [key.toLowerCase(), text]));
  return {
    name,
    value,
    domain: byName.get('domain'),
    path: byName.get('path'),
    expires: byName.get('expires'),
    sameSite: byName.get('samesite'),
    ...(byName.has('max-age') && { maxAge: Number(byName.get('max-age')) }),
    ...(byName.has('secure') && { isSecure: true }),
    ...(byName.has('httponly') && { httpOnly: true }),
    rawSize: header.length,
    cookieAttributes: Object.fromEntries(attributes),
  };
}

/** All of the time counts as waiting for the first byte. */
function timeInfoOf(elapsedMs: number): Fields {
  const before = ['nameLookup', 'connect', 'tlsHandshake', 'preTransfer', 'redirect'];
  return {
    ...Object.fromEntries(before.map((step) => [`${step}TimeMs`, 0])),
    startTransferTimeMs: elapsedMs,
    totalTimeMs: elapsedMs,
  };
}

/** The app's `Response`. */
export function responseOf({ request, reply, url, hasBody, elapsedMs }: ResponseParts): Fields {
  const cookie = reply.headers['set-cookie'];
  const text = (): string | null =>
    hasBody && isUtf8(reply.body) ? new TextDecoder().decode(reply.body) : null;
  return {
    request,
    statusCode: reply.status,
    headers: reply.headers,
    effectiveUrl: new AppUrl(url),
    httpVersion: '1.1',
    body: hasBody ? bytesOf(reply) : undefined,
    cookies: cookie === undefined ? undefined : [cookieOf(cookie)],
    timeInfo: elapsedMs === undefined ? undefined : timeInfoOf(elapsedMs),
    toString: text,
    toJSON(): unknown {
      try {
        return JSON.parse(text() ?? 'null');
      } catch {
        return null;
      }
    },
  };
}
