import type { AppProcess } from '@stagesim/ability-runtime';
import { type ModuleExports, PlatformObject } from '@stagesim/kernel';
import { BusinessError, string } from '@stagesim/sdk';
import { intlLocales, languagePreference, localeParts, parseLocale } from './locales.ts';

const RIGHT_TO_LEFT_SCRIPTS = ['Arab', 'Hebr', 'Nkoo', 'Syrc', 'Thaa'];
const FOLLOW_SYSTEM = 'default';

function validLocale(tag: unknown): Intl.Locale {
  const locale = parseLocale(string(tag));
  if (!locale)
    throw new BusinessError(890001, 'Invalid parameter. Possible causes: Parameter verification failed.');
  return locale;
}

function displayName(type: 'language' | 'region', code: string, inLocale: unknown): string | undefined {
  return new Intl.DisplayNames(intlLocales(validLocale(inLocale).baseName), { type }).of(code);
}

export function i18n({ system, app, configuration }: AppProcess): ModuleExports {
  const systemLocale = (): string => system.configuration.language.replaceAll('_', '-');
  const systemLanguage = (): string => {
    const { language, script } = validLocale(systemLocale());
    // Chinese is always named with its script.
    const namedScript = language === 'zh' ? localeParts(systemLocale()).script : script;
    return [language, namedScript].filter(Boolean).join('-');
  };

  // Older apps call these on the module itself, and newer ones on `System`.
  const settings = {
    getSystemLocale: systemLocale,
    getSystemLanguage: systemLanguage,
    getSystemRegion: () => localeParts(systemLocale()).likelyRegion,
    getFirstPreferredLanguage: systemLanguage,
    getPreferredLanguageList: () => [systemLanguage()],
    is24HourClock: () => true,
    getDisplayLanguage: (language: unknown, locale: unknown) =>
      displayName('language', validLocale(language).baseName, locale),
    getDisplayCountry: (country: unknown, locale: unknown) => {
      const tag = /^[A-Z]{2}$/.test(string(country)) ? `und-${country}` : country;
      return displayName('region', validLocale(tag).maximize().region ?? 'ZZ', locale);
    },
  };

  class System extends PlatformObject {
    static getSystemLocaleInstance(): Intl.Locale {
      return validLocale(systemLocale());
    }

    static getAppPreferredLanguage(): string {
      return languagePreference(app).tag ?? systemLanguage();
    }

    /** Going back to `default` takes effect at the next cold start. */
    static setAppPreferredLanguage(tag: unknown): void {
      const language = tag === FOLLOW_SYSTEM ? undefined : validLocale(tag).toString();
      languagePreference(app).tag = language;
      if (language) configuration.override('language', language);
    }
  }

  return {
    ...settings,
    System: Object.assign(System, settings),
    isRTL: (tag: unknown) => RIGHT_TO_LEFT_SCRIPTS.includes(localeParts(string(tag)).script),
  };
}
