import { arkTsError } from '../errors.ts';

/** A URI as written, still encoded. An opaque one, such as `mailto:a@b`, has only `opaque` after its scheme. */
export interface UriParts {
  readonly scheme?: string;
  readonly opaque?: string;
  readonly authority?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

const OUTLINE = /^(?:([^:/?#]*):)?([^#]*)(?:#(.*))?$/s;
const HIERARCHY = /^(?:\/\/([^/?]*))?([^?]*)(?:\?(.*))?$/s;
const AUTHORITY = /^(?:(.*)@)?(\[.*\]|[^:]*)(?::(\d*))?$/s;
const SCHEME = /^[a-z][a-z0-9+.-]*$/i;
const FORBIDDEN = /[\p{Cc} "<>\\^`{|}]|#.*#/u;

export function parseUri(text: string): UriParts {
  const [, scheme, rest = '', fragment] = OUTLINE.exec(text) ?? [];
  const hasBadScheme = scheme !== undefined && (!SCHEME.test(scheme) || rest === '');
  if (hasBadScheme || FORBIDDEN.test(text)) throw arkTsError('syntax', 'Syntax Error. Invalid Uri string');
  if (scheme !== undefined && !rest.startsWith('/')) return { scheme, opaque: rest, fragment };
  const [, authority, path, query] = HIERARCHY.exec(rest) ?? [];
  return { scheme, authority, path, query, fragment };
}

export function splitAuthority(authority = ''): { userInfo?: string; host?: string; port?: string } {
  const [, userInfo, host, port] = AUTHORITY.exec(authority) ?? [];
  return { userInfo, host, port };
}

const around = (before: string, part: string | undefined, after = ''): string =>
  part === undefined ? '' : before + part + after;

export function joinAuthority({ userInfo, host = '', port }: ReturnType<typeof splitAuthority>): string {
  return around('', userInfo, '@') + host + around(':', port);
}

export function schemeSpecificPart({ opaque, authority, path = '', query }: UriParts): string {
  return opaque ?? around('//', authority) + path + around('?', query);
}

export function formatUri(parts: UriParts): string {
  return around('', parts.scheme, ':') + schemeSpecificPart(parts) + around('#', parts.fragment);
}

/** Drops `.` and empty segments. A `..` is dropped together with the segment before it, if there is one. */
export function normalizePath(path: string): string {
  const kept: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (segment !== '' && segment !== '.') kept.push(segment);
  }
  return (path.startsWith('/') ? '/' : '') + kept.join('/');
}

/** Decodes percent escapes, and leaves an invalid one as it is. */
export function decode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** Escapes what a URI cannot hold, and leaves existing escapes and an IPv6 host's brackets. */
export function encode(text: string): string {
  return text.replace(/[^\w\-.~:/?#[\]@!$&'()*+,;=%]+/g, (run) => encodeURI(run));
}
