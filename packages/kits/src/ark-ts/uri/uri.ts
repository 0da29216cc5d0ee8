// Follows URI in commonlibrary_ets_utils, js_uri.ts.
import { PlatformObject } from '@stagesim/kernel';
import { checkString, wrongType } from '../errors.ts';
import {
  decode,
  encode,
  formatUri,
  joinAuthority,
  normalizePath,
  parseUri,
  schemeSpecificPart,
  splitAuthority,
  type UriParts,
} from './parts.ts';

const NO_PORT = '-1';

/** How one component is read from the parts, and put into them, in its encoded form. */
interface Component {
  read(parts: UriParts): string | undefined;
  write(parts: UriParts, value: string): UriParts;
}

const plain = (name: keyof UriParts): Component => ({
  read: (parts) => parts[name],
  write: (parts, value) => ({ ...parts, [name]: value }),
});

const inAuthority = (name: 'userInfo' | 'host' | 'port'): Component => ({
  read: ({ authority }) => splitAuthority(authority)[name],
  write: (parts, value) => ({
    ...parts,
    authority: joinAuthority({ ...splitAuthority(parts.authority), [name]: value }),
  }),
});

const ssp: Component = {
  read: schemeSpecificPart,
  write: ({ scheme, fragment }, opaque) => parseUri(formatUri({ scheme, opaque, fragment })),
};

/** Each row: the decoded property, the encoded one if there is one, and the component. */
const PROPERTIES: readonly [string, string | undefined, Component][] = [
  ['scheme', undefined, plain('scheme')],
  ['host', undefined, inAuthority('host')],
  ['userInfo', 'encodedUserInfo', inAuthority('userInfo')],
  ['authority', 'encodedAuthority', plain('authority')],
  ['path', 'encodedPath', plain('path')],
  ['query', 'encodedQuery', plain('query')],
  ['fragment', 'encodedFragment', plain('fragment')],
  ['ssp', 'encodedSSP', ssp],
];

export class URI extends PlatformObject {
  static override readonly api: string = '@ohos.uri.URI';
  declare readonly path: string | null;
  #parts: UriParts;

  constructor(uri: unknown) {
    super();
    if (typeof uri !== 'string' || uri === '') throw wrongType('uri', 'a string that is not empty');
    this.#parts = parseUri(uri);
  }

  static {
    const define = (name: string, { read, write }: Component, present: (text: string) => string): void => {
      Object.defineProperty(URI.prototype, name, {
        configurable: true,
        get(this: URI): string | null {
          const text = read(this.#parts);
          return text ? present(text) : null;
        },
        set(this: URI, value: unknown): void {
          this.#parts = write(this.#parts, encode(checkString(name, value)));
        },
      });
    };
    for (const [name, encodedName, component] of PROPERTIES) {
      define(name, component, decode);
      if (encodedName) define(encodedName, component, encode);
    }
  }

  static createFromParts(scheme: unknown, ssp: unknown, fragment: unknown): URI {
    return new URI(
      formatUri({
        scheme: checkString('scheme', scheme),
        opaque: encodeURIComponent(checkString('ssp', ssp)),
        fragment: fragment ? encodeURIComponent(checkString('fragment', fragment)) : undefined,
      }),
    );
  }

  get port(): string {
    return splitAuthority(this.#parts.authority).port || NO_PORT;
  }

  override toString(): string {
    return encode(formatUri(this.#parts));
  }

  equalsTo(other: unknown): boolean {
    if (!(other instanceof URI)) throw wrongType('other', 'URI');
    return formatUri(this.#parts) === formatUri(other.#parts);
  }

  equals(other: unknown): boolean {
    return this.equalsTo(other);
  }

  checkIsAbsolute(): boolean {
    return this.#parts.scheme !== undefined;
  }

  checkRelative(): boolean {
    return this.#parts.scheme === undefined;
  }

  checkOpaque(): boolean {
    return this.#parts.opaque !== undefined;
  }

  checkHierarchical(): boolean {
    return this.#parts.opaque === undefined;
  }

  normalize(): URI {
    return this.#with({ path: normalizePath(this.#parts.path ?? '') });
  }

  getQueryValue(key: unknown): string | null {
    return this.getQueryValues(key)[0]?.replaceAll('+', ' ') ?? null;
  }

  getQueryValues(key: unknown): string[] {
    const wanted = checkString('key', key);
    return this.#queryPairs().flatMap(([name, value]) => (name === wanted ? value : []));
  }

  getQueryNames(): string[] {
    return [...new Set(this.#queryPairs().map(([name]) => name))];
  }

  getBooleanQueryValue(key: unknown, defaultValue: unknown): unknown {
    const value = this.getQueryValue(key)?.toLowerCase();
    return value === undefined ? defaultValue : value !== 'false' && value !== '0';
  }

  addQueryValue(key: unknown, value: unknown): URI {
    const pair = [checkString('key', key), checkString('value', value)].map(encodeURIComponent).join('=');
    const { query } = this.#parts;
    return this.#with({ query: query ? `${query}&${pair}` : pair });
  }

  clearQuery(): URI {
    return this.#with({ query: undefined });
  }

  getSegment(): string[] {
    const segments = (this.#parts.path ?? '').split('/');
    return segments.filter((segment) => segment !== '').map(decode);
  }

  getLastSegment(): string {
    return this.getSegment().at(-1) ?? '';
  }

  addSegment(segment: unknown): URI {
    return this.addEncodedSegment(encodeURIComponent(checkString('pathSegment', segment)));
  }

  addEncodedSegment(segment: unknown): URI {
    const parent = (this.#parts.path ?? '').replace(/\/$/, '');
    return this.#with({ path: `${parent}/${checkString('pathSegment', segment)}` });
  }

  #queryPairs(): [name: string, value: string][] {
    const pairs = (this.#parts.query ?? '').split('&').filter((pair) => pair !== '');
    return pairs.map((pair) => {
      const [name = '', ...value] = pair.split('=');
      return [decode(name), decode(value.join('='))];
    });
  }

  #with(change: UriParts): URI {
    return new URI(formatUri({ ...this.#parts, ...change }));
  }
}
