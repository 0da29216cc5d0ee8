import type { RealmContext } from '../context/context.ts';
import { isFunction } from '../values/objects.ts';

/** A constructor of `Intl` that takes a list of locales. */
interface Service {
  (...args: unknown[]): unknown;
  supportedLocalesOf(locales: readonly string[]): string[];
}

type Method = (...args: unknown[]) => unknown;
type ServiceName = 'Collator' | 'DateTimeFormat' | 'NumberFormat';

/** For a device whose language ICU does not know. */
const FALLBACK_LOCALE = 'en-US';

/**
 * Results of `#choose`, by service, device language and requested tag. Asking ICU costs far more than a
 * `localeCompare`.
 */
const chosenLocales = new Map<string, string>();
const MAX_CHOSEN_LOCALES = 1000;

function wellFormed(language: string): string[] {
  try {
    return Intl.getCanonicalLocales(language.replaceAll('_', '-'));
  } catch {
    return [];
  }
}

/** V8 takes its default locale from the host, so each call that could reach the default is given a locale. */
export class RealmLocale {
  readonly #context: RealmContext;
  readonly #language: () => string;
  /** The realm's `Intl` and not the host's, so that a malformed tag throws the realm's `RangeError`. */
  readonly #intl: typeof Intl;

  constructor(context: RealmContext, language = () => FALLBACK_LOCALE) {
    this.#context = context;
    this.#language = language;
    this.#intl = context.global.Intl;
  }

  /** Patches the methods that take a locale. Others, such as `Array.prototype.toLocaleString`, call these. */
  patchMethods(): void {
    const { global, intrinsics } = this.#context;
    this.#patch(global.String.prototype, 'localeCompare', 'Collator', 1);
    this.#patch(global.String.prototype, 'toLocaleLowerCase');
    this.#patch(global.String.prototype, 'toLocaleUpperCase');
    this.#patch(global.Number.prototype, 'toLocaleString', 'NumberFormat');
    this.#patch(global.BigInt.prototype, 'toLocaleString', 'NumberFormat');
    for (const name of ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']) {
      this.#patch(intrinsics.Date.prototype, name, 'DateTimeFormat');
    }
  }

  /** Gives the realm's `Intl` with each constructor replaced. The prototypes stay, so `instanceof` holds. */
  patchIntl(): typeof Intl {
    for (const name of Object.getOwnPropertyNames(this.#intl)) {
      const native: unknown = Reflect.get(this.#intl, name);
      if (!isFunction(native) || !('supportedLocalesOf' in native)) continue;
      const replacement = this.#context.forward((self, [locales, ...rest], newTarget) => {
        const args = [this.#choose(name, locales), ...rest];
        return newTarget ? Reflect.construct(native, args, newTarget) : Reflect.apply(native, self, args);
      });
      const { prototype, supportedLocalesOf } = native as Service;
      Object.defineProperty(replacement, 'name', { value: name });
      Object.assign(replacement, { prototype, supportedLocalesOf });
      prototype.constructor = replacement;
      Reflect.set(this.#intl, name, replacement);
    }
    return this.#intl;
  }

  #patch(prototype: object, name: string, service?: ServiceName, position = 0): void {
    const methods = prototype as Record<string, Method>;
    const native = methods[name] as Method;
    methods[name] = this.#context.forward((self, args) => {
      args[position] = this.#choose(service, args[position]);
      return Reflect.apply(native, self, args);
    });
  }

  /** The first locale that the service supports. Changing letter case needs no service, and takes any. */
  #choose(service: string | undefined, requested: unknown): string {
    const language = this.#language();
    const isSimple = requested === undefined || typeof requested === 'string';
    const key = isSimple ? `${service} ${language} ${typeof requested} ${requested}` : undefined;
    const known = key && chosenLocales.get(key);
    if (known) return known;

    const candidates = [...this.#intl.getCanonicalLocales(requested as string), ...wellFormed(language)];
    const supported = service
      ? (Reflect.get(Intl, service) as Service).supportedLocalesOf(candidates)
      : candidates;
    const chosen = supported[0] ?? FALLBACK_LOCALE;
    if (key && chosenLocales.size < MAX_CHOSEN_LOCALES) chosenLocales.set(key, chosen);
    return chosen;
  }
}
