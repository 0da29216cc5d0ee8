import type { AppProcess } from '@stagesim/ability-runtime';
import { type ModuleExports, PlatformObject } from '@stagesim/kernel';
import { defineMethods, fieldsOf } from '@stagesim/sdk';
import { intlLocales, parseLocale } from './locales.ts';

type HostFormatter = new (locales: string[], options?: object) => object;

const LOCALE_FIELDS = [
  'language',
  'script',
  'region',
  'baseName',
  'caseFirst',
  'calendar',
  'collation',
  'hourCycle',
  'numberingSystem',
] as const;

const DATE_FIELDS = ['dateStyle', 'timeStyle', 'weekday', 'year', 'month', 'day', 'hour', 'minute', 'second'];

/** The platform ignores options that it cannot use, where the standard classes throw. */
function construct(Formatter: HostFormatter, locales: string[], options: object): object {
  try {
    return new Formatter(locales, options);
  } catch {
    return new Formatter(locales);
  }
}

/** With no field chosen, the platform writes a short date. */
function dateDefaults(options: Record<string, unknown>): object {
  return DATE_FIELDS.some((field) => options[field] !== undefined)
    ? options
    : { ...options, dateStyle: 'short' };
}

/** The platform's classes wrap ICU as the standard ones do, but follow the device's language by default. */
export function intl({ system }: AppProcess): ModuleExports {
  const localesOf = (given: unknown): string[] =>
    intlLocales(...[given].flat().filter((tag) => typeof tag === 'string'), system.configuration.language);

  const wrap = (
    Formatter: HostFormatter,
    methods: readonly string[],
    withDefaults = (options: Record<string, unknown>): object => options,
  ): unknown =>
    class Wrapper extends PlatformObject {
      static override readonly api = `@ohos.intl.${Formatter.name}`;
      readonly #formatter: object;

      static {
        for (const name of methods) {
          defineMethods(Wrapper.prototype, {
            [name]: (self, ...args) =>
              Reflect.apply(Reflect.get(self.#formatter, name), self.#formatter, args),
          });
        }
      }

      constructor(locale: unknown, options: unknown) {
        super();
        this.#formatter = construct(Formatter, localesOf(locale), withDefaults(fieldsOf(options)));
      }
    };

  class Locale extends PlatformObject {
    readonly #locale: Intl.Locale;

    constructor(tag?: unknown, options?: Intl.LocaleOptions) {
      super();
      const locale = new Intl.Locale(parseLocale(String(tag ?? '')) ?? String(localesOf([])[0]), options);
      const fields = LOCALE_FIELDS.map((field) => [field, locale[field] ?? '']);
      this.#locale = locale;
      Object.assign(this, Object.fromEntries(fields), { numeric: locale.numeric });
    }

    override toString(): string {
      return this.#locale.toString();
    }

    maximize(): Locale {
      return new Locale(this.#locale.maximize());
    }

    minimize(): Locale {
      return new Locale(this.#locale.minimize());
    }
  }

  return {
    Locale,
    DateTimeFormat: wrap(Intl.DateTimeFormat, ['format', 'formatRange', 'resolvedOptions'], dateDefaults),
    NumberFormat: wrap(Intl.NumberFormat, ['format', 'formatRange', 'resolvedOptions']),
    RelativeTimeFormat: wrap(Intl.RelativeTimeFormat, ['format', 'formatToParts', 'resolvedOptions']),
    Collator: wrap(Intl.Collator, ['compare', 'resolvedOptions']),
    PluralRules: wrap(Intl.PluralRules, ['select']),
  };
}
