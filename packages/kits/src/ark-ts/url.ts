// Follows URLParams and URL.parseURL in commonlibrary_ets_utils, js_url.ts.
import { URLSearchParams as HostParams, URL as HostUrl } from 'node:url';
import { isRecord, type ModuleExports, PlatformObject } from '@stagesim/kernel';
import { arkTsError, checkFunction, checkString, wrongType } from './errors.ts';
import { AppIterator } from './iterator.ts';

type Pair = [name: string, value: string];

const SETTABLE_PARTS = [
  'hash',
  'host',
  'hostname',
  'href',
  'password',
  'pathname',
  'port',
  'protocol',
  'search',
  'username',
] as const;

function toHostParams(init: unknown): HostParams {
  // The parameters of a URL stay tied to it.
  if (init instanceof HostParams) return init;
  if (init === undefined || init === null) return new HostParams();
  if (typeof init !== 'string' && !isRecord(init)) throw wrongType('init', 'string, array or object');
  try {
    return new HostParams(init as string);
  } catch {
    throw wrongType('init', 'string[][]');
  }
}

class URLParams extends PlatformObject {
  static override readonly api = '@ohos.url.URLParams';
  readonly #params: HostParams;

  constructor(init?: unknown) {
    super();
    this.#params = toHostParams(init);
  }

  append(name: unknown, value: unknown): void {
    this.#params.append(checkString('name', name), checkString('value', value));
  }

  set(name: unknown, value: unknown): void {
    this.#params.set(checkString('name', name), checkString('value', value));
  }

  delete(name: unknown): void {
    this.#params.delete(checkString('name', name));
  }

  /** The SDK says `null` for a missing name. A device gives `undefined`. */
  get(name: unknown): string | undefined {
    return this.#params.get(checkString('name', name)) ?? undefined;
  }

  getAll(name: unknown): string[] {
    return this.#params.getAll(checkString('name', name));
  }

  has(name: unknown): boolean {
    return this.#params.has(checkString('name', name));
  }

  sort(): void {
    this.#params.sort();
  }

  forEach(callback: unknown, thisArg?: unknown): void {
    const visit = checkFunction('callbackFn', callback);
    for (const [name, value] of this.#params) visit.call(thisArg, value, name, this);
  }

  keys(): AppIterator<string> {
    return new AppIterator(this.#params.keys());
  }

  values(): AppIterator<string> {
    return new AppIterator(this.#params.values());
  }

  entries(): AppIterator<Pair> {
    return new AppIterator(this.#params);
  }

  [Symbol.iterator](): AppIterator<Pair> {
    return this.entries();
  }

  override toString(): string {
    return this.#params.toString();
  }
}

const invalidUrl = (): Error => arkTsError('syntax', 'Syntax Error. Invalid Url string');

export class URL extends PlatformObject {
  static override readonly api = '@ohos.url.URL';
  readonly #url: HostUrl;
  readonly #params: URLParams;

  /** With no argument it is the blank URL, whose `href` can then be set. */
  constructor(url: unknown = 'about:blank', base?: unknown) {
    super();
    const text = checkString('url', url);
    const baseText = base === undefined || base === null ? undefined : String(base);
    if (!HostUrl.canParse(text, baseText)) throw invalidUrl();
    this.#url = new HostUrl(text, baseText);
    this.#params = new URLParams(this.#url.searchParams);
  }

  static {
    for (const part of SETTABLE_PARTS) {
      Object.defineProperty(URL.prototype, part, {
        configurable: true,
        get(this: URL): string {
          return this.#url[part];
        },
        set(this: URL, value: unknown): void {
          // A value that does not parse leaves the URL as it was, also for `href`.
          if (part !== 'href' || HostUrl.canParse(String(value))) this.#url[part] = String(value);
        },
      });
    }
  }

  static parseURL(url: unknown, base?: unknown): URL {
    return new URL(checkString('url', url), base);
  }

  get origin(): string {
    return this.#url.origin;
  }

  get params(): URLParams {
    return this.#params;
  }

  get searchParams(): URLParams {
    return this.#params;
  }

  toJSON(): string {
    return this.#url.href;
  }

  override toString(): string {
    return this.#url.href;
  }
}

export function url(): ModuleExports {
  return { URL, URLParams, URLSearchParams: URLParams };
}
